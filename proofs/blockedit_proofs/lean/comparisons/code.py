"""The code's sizes, its masks, its payload, and both of its ends."""

from dataclasses import replace
from typing import Any

from hypothesis import strategies as st

from blockedit_proofs.inputs.scripts import scripts, short_strings
from blockedit_proofs.lean.comparison import Comparison
from blockedit_spec.capacity import code as sizes
from blockedit_spec.capacity.code import Request, Shape
from blockedit_spec.capacity.limits import MAX_EDITS, MAX_PAPER_BITS
from blockedit_spec.code import codeword, mask, payload
from blockedit_spec.code.framing import STORED
from blockedit_spec.code.packets import Payload
from blockedit_spec.container import Malformed
from blockedit_spec.edits import apply
from blockedit_spec.model import Budget, Header, Scheme, Sizing
from blockedit_spec.statements.code import payload_elements
from blockedit_spec.strings import Symbols, to_bits

NUMBER, SIZE, WIDTH = st.integers(0, 2000), st.integers(1, 900), st.sampled_from([1, 8])
THREE = st.tuples(NUMBER, NUMBER, SIZE)
BUDGET = st.builds(Budget, st.integers(0, 9) | st.just(MAX_EDITS), NUMBER)
SCHEME = st.sampled_from([Scheme.PRUNING, Scheme.MATCHING, Scheme.PARSING])
REQUEST = st.builds(
    Request, st.integers(0, 2 * MAX_PAPER_BITS), WIDTH, BUDGET, st.sampled_from(Sizing)
)
BITS, MARKER = short_strings(2, 0, 30), short_strings(2, 1, 5)
MESSAGE = st.tuples(BITS, st.sampled_from([(), STORED.marker])).map(lambda parts: sum(parts, ()))
DIGEST = st.binary(min_size=32, max_size=32)
SEED = st.integers(0, 63)
SMALL_BUDGET = st.builds(Budget, st.integers(0, 1), st.integers(0, 9))
ENCODED = st.tuples(MESSAGE, SMALL_BUDGET, WIDTH, SCHEME, st.just(Sizing.GUARANTEED))


@st.composite
def wrapped(draw: st.DrawFn) -> tuple[Scheme, Budget, Header]:
    """A header that may well belong to the codeword."""
    request, scheme = draw(REQUEST), draw(SCHEME)
    own = draw(st.sampled_from([scheme, Scheme.WHOLE]) | SCHEME)
    budget = draw(st.sampled_from([request.covered(scheme), request.budget]))
    header = Header(own, request.sizing, request.symbol_bits, request.length, budget, b"")
    return scheme, request.budget, header


def encode(x: Symbols, budget: Budget, width: int, scheme: Scheme, sizing: Sizing) -> Symbols:
    """The spec's encoder, with its arguments in the model's order."""
    return codeword.encode(x, budget, symbol_bits=width, scheme=scheme, sizing=sizing)


@st.composite
def received(draw: st.DrawFn) -> tuple[Symbols]:
    """A codeword after an edit, which its budget may not cover."""
    arguments = draw(ENCODED)
    word, width = encode(*arguments), arguments[2]
    return (to_bits(apply(draw(scripts(len(word), Budget(1, 9))), word), width),)


def contents_of(arguments: tuple[Any, ...]) -> payload.Contents | None:
    """What the packets of a codeword carry."""
    return codeword.read_contents(to_bits(encode(*arguments), arguments[2]))


@st.composite
def payloads(draw: st.DrawFn) -> tuple[Shape, Payload]:
    """A payload, perhaps with one bit flipped."""
    contents = contents_of(draw(ENCODED))
    assert contents is not None
    shape, elements = payload.write_payload(contents)
    at, flip = draw(st.integers(0, len(elements) - 1)), draw(st.sampled_from([0, 1, 2**48]))
    return shape, (*elements[:at], elements[at] ^ flip, *elements[at + 1 :])


def read_payload(shape: Shape, elements: Payload) -> payload.Contents | None:
    """The model has no exceptions."""
    try:
        return payload.read_payload(shape, elements)
    except Malformed:
        return None


COMPARISONS = (
    Comparison("lostBound", THREE, sizes.lost_bound, lambda k, t, size: 2 * k + t // size),
    Comparison("forgedBound", THREE, sizes.forged_bound, lambda k, t, size: 3 * k - -t // size),
    Comparison("sparePackets", THREE, sizes.spare_packets, lambda k, t, size: 6 * k - -t // size),
    Comparison("strippedEdits", st.tuples(NUMBER), sizes.stripped_edits, lambda k: 6 * k),
    Comparison("strippedChanges", THREE, sizes.stripped_changes, lambda k, t, n: t + 3 * k * n),
    Comparison("dividedUp", st.tuples(NUMBER, SIZE), sizes.divided_up, lambda a, b: a // b + 1),
    Comparison(
        "Shape.spare",
        st.tuples(st.builds(Shape, st.integers(0, 9), st.integers(9, 99))),
        lambda shape: shape.spare,
        lambda shape: shape.total - 1,
    ),
    Comparison(
        "Shape.allowed",
        st.tuples(st.builds(Shape, st.integers(0, 2), st.sampled_from([0, 1, 2, 17, 18, 34, 35]))),
        lambda shape: shape.allowed,
        lambda shape: 1 <= shape.rows <= shape.total <= sizes.MAX_SPARE_RATIO * shape.rows,
    ),
    Comparison(
        "Code.shapeFor", THREE, sizes.shape_for, lambda n, spare, c: sizes.shape_for(n, 0, c)
    ),
    Comparison(
        "storedShape",
        st.tuples(NUMBER, BUDGET, WIDTH),
        sizes.stored_shape,
        lambda elements, budget, width: sizes.stored_shape(elements, budget, 1),
    ),
    Comparison(
        "Request.covered",
        st.tuples(REQUEST, SCHEME),
        Request.covered,
        lambda request, scheme: replace(request, symbol_bits=1).covered(scheme),
    ),
    Comparison(
        "Request.schemes",
        st.tuples(REQUEST),
        lambda request: request.schemes,
        lambda request: replace(request, length=0).schemes,
    ),
    Comparison(
        "Request.elements",
        st.tuples(REQUEST, SCHEME).filter(lambda asked: asked[1] in asked[0].schemes),
        Request.elements,
        lambda request, scheme: request.elements(Scheme.PRUNING),
    ),
    Comparison(
        "payloadElements",
        st.tuples(NUMBER, st.integers(0, 30)),
        payload_elements,
        lambda bits, sketched: payload_elements(bits, sketched - 8) + 8,
    ),
    Comparison(
        "mayWrap",
        wrapped(),
        sizes.may_wrap,
        lambda scheme, budget, head: sizes.may_wrap(scheme, budget, replace(head, scheme=scheme)),
        samples=150,
    ),
    Comparison("Code.xor", st.tuples(BITS, BITS), mask.xor, lambda a, b: mask.xor(a, b[::-1])),
    Comparison(
        "keyed",
        st.tuples(BITS, NUMBER, st.integers(1, 9)),
        mask.keyed,
        lambda bits, key, size: mask.keyed(bits[::-1], key, size)[::-1],
    ),
    Comparison(
        "ruledOut",
        st.tuples(short_strings(2, 4, 4), short_strings(2, 4, 4), NUMBER),
        mask.ruled_out,
        lambda marker, window, start: mask.ruled_out(marker, window, -start),
    ),
    Comparison(
        "leastKey", st.tuples(MARKER, BITS), mask.least_key, lambda m, b: mask.least_key(m, b[1:])
    ),
    Comparison(
        "stream",
        st.tuples(st.randoms().map(lambda rng: rng.getrandbits(256)), st.integers(0, 30)),
        mask.GENERATOR.stream,
        lambda seed, length: mask.GENERATOR.stream(seed, length + 1)[1:],
    ),
    Comparison(
        "isClean",
        st.tuples(MARKER, st.integers(1, 9), BITS),
        mask.is_clean,
        lambda marker, size, bits: mask.is_clean(marker, len(bits) + 1, bits),
        samples=150,
    ),
    Comparison(
        "generated",
        st.tuples(BITS, DIGEST, SEED),
        mask.generated,
        lambda bits, digest, index: mask.generated(bits, digest, 0),
    ),
    Comparison(
        "firstSeed",
        st.tuples(st.just((0, 0, 0, 1)), short_strings(2, 0, 16), DIGEST),
        mask.first_seed,
        lambda marker, bits, digest: mask.first_seed(STORED.marker, bits, digest),
    ),
    Comparison(
        "chooseMask",
        st.tuples(SCHEME, MESSAGE, DIGEST),
        codeword.choose_mask,
        lambda scheme, bits, digest: codeword.choose_mask(Scheme.PRUNING, bits, digest),
    ),
    Comparison(
        "masked",
        st.tuples(SCHEME, SEED, MESSAGE, DIGEST),
        codeword.masked,
        lambda scheme, key, bits, digest: mask.keyed(bits, key, sizes.MARKER_BITS),
    ),
    Comparison(
        "writePayload",
        st.tuples(ENCODED.map(contents_of)),
        payload.write_payload,
        lambda contents: payload.write_payload(replace(contents, mask=0)),
        samples=15,
    ),
    Comparison(
        "readPayload",
        payloads(),
        read_payload,
        lambda shape, elements: read_payload(shape, (elements[0] + 1, *elements[1:])),
        samples=25,
    ),
    Comparison(
        "readContents",
        received(),
        codeword.read_contents,
        lambda bits: codeword.read_contents(bits[:-1]),
        samples=15,
    ),
    Comparison(
        "encode", ENCODED, encode, lambda x, b, *rest: encode(x, replace(b, t=0), *rest), samples=15
    ),
    Comparison(
        "decode", received(), codeword.decode, lambda bits: codeword.decode(bits[:-1]), samples=15
    ),
)
