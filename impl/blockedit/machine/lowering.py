"""The LLVM instructions behind `words`. Importing this module teaches them to Numba."""

import operator
import sys
from collections.abc import Callable, Iterable
from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.core.typing.templates import AbstractTemplate, infer_global
from numba.extending import lower_builtin, models, register_model, typeof_impl

from blockedit.machine import words

I8, I32, I64, I128 = (ir.IntType(bits) for bits in (8, 32, 64, 128))
VECTOR = ir.VectorType(I64, words.LANES)


class VectorType(types.Type):  # type: ignore[misc]
    """Numba's name for a vector of words."""


vector = VectorType("blockedit_vector")
register_model(VectorType)(lambda manager, kind: models.PrimitiveModel(manager, kind, VECTOR))
word, index, nothing = types.uint64, types.int64, types.none


def define(
    function: Any, signature: Callable[..., Any], emit: Callable[..., Any], *patterns: Any
) -> None:
    """Type calls of `function` by `signature`, and compile them with `emit(builder, *operands)`.

    An array reaches `emit` as the pointer to its data.
    """

    def lower(context: Any, builder: Any, call: Any, values: Any) -> Any:
        operands = [
            context.make_array(kind)(context, builder, value).data
            if isinstance(kind, types.Array)
            else value
            for kind, value in zip(call.args, values, strict=True)
        ]
        result = emit(builder, *operands)
        return context.get_dummy_value() if call.return_type == nothing else result

    generic = {"generic": lambda _, arguments, __: signature(*arguments)}
    infer_global(function)(type("Template", (AbstractTemplate,), generic))
    for pattern in patterns or [(types.VarArg(types.Any),)]:
        lower_builtin(function, *pattern)(lower)


def spread(builder: Any, value: Any) -> Any:
    if value.type == VECTOR:
        return value
    first = builder.insert_element(VECTOR(ir.Undefined), value, I32(0))
    return builder.shuffle_vector(first, first, ir.VectorType(I32, words.LANES)([0] * words.LANES))


def lanewise(a: Any, b: Any) -> Any:
    """If only one operand is a vector, the other applies to every lane."""
    if vector in (a, b):
        return vector(*(vector if kind == vector else word for kind in (a, b)))
    return None


def instruction(name: str) -> Callable[..., Any]:
    return lambda builder, a, b: getattr(builder, name)(spread(builder, a), spread(builder, b))


def below(builder: Any, a: Any, b: Any) -> Any:
    if VECTOR in (a.type, b.type):
        a, b = spread(builder, a), spread(builder, b)
    return builder.sext(builder.icmp_unsigned("<", a, b), a.type)


def high_product(builder: Any, a: Any, b: Any) -> Any:
    product = builder.mul(builder.zext(a, I128), builder.zext(b, I128))
    return builder.trunc(builder.lshr(product, I128(64)), I64)


def top_bit(builder: Any, value: Any) -> Any:
    return builder.sub(I64(63), builder.ctlz(value, cgutils.true_bit))


def address(builder: Any, data: Any, at: Any, pointee: Any) -> Any:
    return builder.bitcast(builder.gep(data, [at]), pointee.as_pointer())


def load(builder: Any, data: Any, at: Any) -> Any:
    value = loaded(builder, data, at, words.LANES)
    return value if value.type == VECTOR else builder.zext(value, VECTOR)


def store(builder: Any, data: Any, at: Any, value: Any) -> None:
    builder.store(value, address(builder, data, at, value.type), align=1)


def get(builder: Any, data: Any, at: Any) -> Any:
    return builder.load(builder.gep(data, [at]))


def vector_of(builder: Any, *lanes: Any) -> Any:
    value = VECTOR(ir.Undefined)
    for place, one in enumerate(lanes):
        value = builder.insert_element(value, one, I32(place))
    return value


def gather(builder: Any, data: Any, at: Any, offsets: Any) -> Any:
    # Hidden from LLVM, which in a loop would step one pointer per lane and run out of registers.
    hide = ir.FunctionType(data.type, [data.type])
    base = builder.asm(hide, "", "=r,0", [builder.gep(data, [at])], side_effect=False)
    own = [builder.extract_element(offsets, I32(lane)) for lane in range(words.LANES)]
    return vector_of(builder, *(builder.load(address(builder, base, i, I64), align=1) for i in own))


def big_endian(builder: Any, data: Any, at: Any) -> Any:
    value = builder.load(address(builder, data, at, I64), align=1)
    return builder.bswap(value) if sys.byteorder == "little" else value


def picked(builder: Any, value: Any, places: Iterable[int]) -> Any:
    mask = list(places)
    return builder.shuffle_vector(value, value, ir.VectorType(I32, len(mask))(mask))


def loaded(builder: Any, data: Any, at: Any, count: int) -> Any:
    stored = ir.VectorType(data.type.pointee, count)
    return builder.load(address(builder, data, at, stored), align=1)


def as_spelt(builder: Any, stored: Any) -> Any:
    flip = 7 if sys.byteorder == "little" else 0
    symbols = builder.bitcast(stored, ir.VectorType(I8, 8 * words.LANES))
    ordered = picked(builder, symbols, (i ^ flip for i in range(8 * words.LANES)))
    return builder.bitcast(ordered, VECTOR)


def big_endians(builder: Any, data: Any, at: Any) -> Any:
    return as_spelt(builder, loaded(builder, data, at, 8 * words.LANES))


def pair_sums(builder: Any, value: Any) -> Any:
    return builder.add(*(picked(builder, value, range(i, value.type.count, 2)) for i in (0, 1)))


def across(builder: Any, a: Any, b: Any, order: list[int]) -> Any:
    """The sum of two shuffles of a and b, two lanes apart. Horizontal addition is slower."""
    masks = (
        ir.VectorType(I32, 8)([at + i + half for half in (0, 4) for i in order]) for at in (0, 2)
    )
    return builder.add(*(builder.shuffle_vector(a, b, mask) for mask in masks))


def weighted_sums(builder: Any, data: Any, at: Any, weights: Any, start: Any, steps: Any) -> Any:
    """Spelt so that LLVM finds its instruction for sums of pairs of 16-bit products."""
    wide = ir.VectorType(I32, 16)
    totals = [cgutils.alloca_once_value(builder, ir.VectorType(I32, 8)(None)) for _ in range(4)]
    with cgutils.for_range(builder, steps) as loop:
        symbols = loaded(builder, data, builder.add(at, builder.mul(loop.index, I64(16))), 16)
        first = builder.add(start, builder.mul(loop.index, I64(64)))
        for lane, total in enumerate(totals):
            own = loaded(builder, weights, builder.add(first, I64(16 * lane)), 16)
            products = builder.mul(builder.zext(symbols, wide), builder.sext(own, wide))
            builder.store(builder.add(builder.load(total), pair_sums(builder, products)), total)
    a, b, c, d = map(builder.load, totals)
    ab, cd = across(builder, a, b, [0, 8, 1, 9]), across(builder, c, d, [0, 8, 1, 9])
    both = across(builder, ab, cd, [0, 1, 8, 9])
    halves = (picked(builder, both, range(i, i + 4)) for i in (0, 4))
    return builder.sext(builder.add(*halves), VECTOR)


def prefetch(builder: Any, data: Any, at: Any) -> None:
    shape = ir.FunctionType(ir.VoidType(), [I8.as_pointer(), I32, I32, I32])
    function = cgutils.get_or_insert_function(builder.module, shape, "llvm.prefetch.p0")
    builder.call(function, [address(builder, data, at, I8), I32(0), I32(3), I32(1)])


def copy(builder: Any, target: Any, to: Any, source: Any, start: Any, length: Any) -> None:
    cgutils.raw_memcpy(builder, builder.gep(target, [to]), builder.gep(source, [start]), length, 1)


for operation, name in (
    (operator.add, "add"),
    (operator.sub, "sub"),
    (operator.mul, "mul"),
    (operator.and_, "and_"),
    (operator.or_, "or_"),
    (operator.lshift, "shl"),
    (operator.rshift, "lshr"),
):
    define(operation, lanewise, instruction(name), (vector, vector), (vector, word), (word, vector))

typeof_impl.register(words.Unsigned)(lambda *_: word)
define(words.unsigned, lambda _: word(word), lambda _, value: value)
define(words.below, lambda a, b: lanewise(a, b) or word(word, word), below)
define(words.high_product, lambda *_: word(word, word), high_product)
define(words.top_bit, lambda _: index(word), top_bit)
define(words.load, lambda array, _: vector(array, index), load)
define(words.gather, lambda array, *_: vector(array, index, vector), gather)
define(words.store, lambda array, *_: nothing(array, index, vector), store)
define(words.get, lambda array, _: array.dtype(array, index), get)
define(words.put, lambda array, *_: nothing(array, index, array.dtype), store)
define(words.spread, lambda _: vector(word), spread)
define(words.vector_of, lambda *_: vector(word, word, word, word), vector_of)
define(words.lane, lambda *_: word(vector, types.int32), ir.IRBuilder.extract_element)
define(words.big_endian, lambda data, _: word(data, index), big_endian)
define(words.as_spelt, lambda _: vector(vector), as_spelt)
define(words.big_endians, lambda data, _: vector(data, index), big_endians)
define(words.weighted_sums, lambda a, _, b, *__: vector(a, index, b, index, index), weighted_sums)
define(words.prefetch, lambda array, _: nothing(array, index), prefetch)
define(words.copy, lambda to, _, source, *__: nothing(to, index, source, index, index), copy)
