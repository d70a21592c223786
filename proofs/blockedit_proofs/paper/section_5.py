"""Section 5."""

from blockedit_proofs.contract import Item

SPEC, IMPL = "blockedit_spec.code", "blockedit.code"
SPEC_ENDS = (f"{SPEC}.codeword.encode", f"{SPEC}.codeword.decode")
IMPL_ENDS = (f"{IMPL}.encoder.encode", f"{IMPL}.decoder.decode")

ITEMS = (
    Item(
        "5.1",
        "Algorithm",
        "the encoder",
        SPEC_ENDS[:1],
        IMPL_ENDS[:1],
        ("mask-key", "packets-framing"),
        "Indexed Reed–Solomon packets replace the buffers and Theorem 2.9's code. See E25.",
    ),
    Item(
        "5.2",
        "Algorithm",
        "the decoder",
        SPEC_ENDS[1:],
        IMPL_ENDS[1:],
        ("packets-vote", "lemma-5.6"),
        "It is told no parameters, and takes only well-formed packets (E23).",
    ),
    Item(
        "5.3",
        "Theorem",
        "a short seed masks any string into a B-distinct one",
        (f"{SPEC}.mask.generated", f"{SPEC}.mask.repeat_chance"),
        (f"{IMPL}.generator.stream",),
        ("theorem-5.3", "mask-seeds"),
        "The powering generator replaces the cited one.",
    ),
    Item(
        "5.4",
        "Theorem",
        "the mask can also keep the buffer out",
        (f"{SPEC}.mask.first_seed", f"{SPEC}.mask.marker_chance"),
        (f"{IMPL}.masks.choose_mask",),
        ("theorem-5.4", "mask-seeds"),
        "One seed serves both conditions.",
    ),
    Item(
        "5.5",
        "Lemma",
        "the sketch is recovered",
        (f"{SPEC}.packets.from_packets",),
        (f"{IMPL}.packets.from_packets",),
        ("lemma-5.5", "packets-lost", "packets-forged", "packets-vote"),
        "See E22.",
    ),
    Item(
        "5.6",
        "Lemma",
        "the message is recovered",
        (f"{SPEC}.framing.stripped", f"{SPEC}.damage.stripped_script"),
        (f"{IMPL}.framing.stripped",),
        ("lemma-5.6", "packets-strip"),
        "See E24.",
    ),
    Item(
        "5.7",
        "Theorem",
        "a code that adds O(k log n log log log n + t) bits",
        SPEC_ENDS,
        IMPL_ENDS,
        ("theorem-5.7", "theorem-5.7-size"),
        "`--scheme parsing`, up to 8 MiB.",
    ),
    Item(
        "5.8",
        "Theorem",
        "a code that adds O((k log n + t) log²(n/(k log n + t))) bits",
        SPEC_ENDS,
        IMPL_ENDS,
        ("theorem-5.8", "theorem-5.8-size"),
        "`--scheme matching`, up to 8 MiB, where for k ≥ 1 the packets hold the message. See E32.",
    ),
)
