"""Which constructions run with the paper's own parameters, and which only in scaled form."""

from typing import NamedTuple


class Scale(NamedTuple):
    """How one construction runs. `full` is empty if it never does at full size."""

    construction: str
    scaled: str
    full: str = ""


SCALES = (
    Scale(
        "The generator of Theorem 2.6",
        "Every seed is run, so ε is at least 1/8.",
    ),
    Scale(
        "The hash of Theorem 3.2",
        "The spec builds it for strings of a few bits. The protocol uses a polynomial hash.",
    ),
    Scale(
        "The protocol of Construction 3.8",
        "Most cases of the contracts have fewer blocks and less parity, so that short strings have"
        " many levels.",
        "`--scheme matching` has the printed constants. The tests recover files of 128 KiB from"
        " sketches that are shorter than they are.",
    ),
    Scale(
        "The stages of Constructions 4.10 and 4.11",
        "Most cases of the contracts have a smaller B, T′ and top block size.",
        "`--scheme parsing` has the printed B and T′, and starts Stage II at the first B·2ʲ that"
        " reaches T″. A test recovers 1 MiB, and fails to without Stage I.",
    ),
    Scale(
        "The masks of Theorems 5.3 and 5.4",
        "The share of good seeds is counted in GF(2⁶), on 6 to 8 bits.",
        "The encoder runs the powering generator, and checks the seed that it picks.",
    ),
    Scale(
        "The code of Theorems 1.2 and 5.8",
        "The contracts of the packets use packets of 25 and 39 bits. For k ≥ 1, the encoder puts"
        " every message that it accepts whole into the packets, since up to 8 MiB the sketch would"
        " be longer.",
        "Only under `pytest --long`, which lifts the limit on length: 11 MiB, sketched with the"
        " printed constants, under one move.",
    ),
    Scale(
        "The code of Theorems 1.3 and 5.7",
        "The same scaled packets. For k ≥ 1, at the lengths that the spec can run, they hold the"
        " whole message under the printed parameters.",
        "`--scheme parsing`. The contract decodes a sketched codeword of 64 KiB after one move."
        " Under `pytest --long`, one of 8 MiB is decoded, and is not without Stage I.",
    ),
    Scale(
        "The counting of Theorems A.1 and A.2",
        "Strings are listed only for small n. For large n the formulas are evaluated.",
    ),
    Scale(
        "The colouring of Theorem A.3",
        "It takes exponential time, and runs on strings of a few bits.",
    ),
)
