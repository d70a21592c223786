"""The LLVM instructions behind `words`. Importing this module teaches them to Numba."""

import operator
import sys
from collections.abc import Callable
from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.core.typing.templates import AbstractTemplate, infer_global
from numba.extending import lower_builtin, models, register_model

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
    stored = ir.VectorType(data.type.pointee, words.LANES)
    loaded = builder.load(address(builder, data, at, stored), align=1)
    return loaded if stored == VECTOR else builder.zext(loaded, VECTOR)


def store(builder: Any, data: Any, at: Any, value: Any) -> None:
    builder.store(value, address(builder, data, at, value.type), align=1)


def get(builder: Any, data: Any, at: Any) -> Any:
    return builder.load(builder.gep(data, [at]))


def big_endian(builder: Any, data: Any, at: Any) -> Any:
    loaded = builder.load(address(builder, data, at, I64), align=1)
    return builder.bswap(loaded) if sys.byteorder == "little" else loaded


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

define(words.below, lambda a, b: lanewise(a, b) or word(word, word), below)
define(words.high_product, lambda *_: word(word, word), high_product)
define(words.top_bit, lambda _: index(word), top_bit)
define(words.load, lambda array, _: vector(array, index), load)
define(words.store, lambda array, *_: nothing(array, index, vector), store)
define(words.get, lambda array, _: array.dtype(array, index), get)
define(words.put, lambda array, *_: nothing(array, index, array.dtype), store)
define(words.spread, lambda _: vector(word), spread)
define(words.lane, lambda *_: word(vector, types.int32), ir.IRBuilder.extract_element)
define(words.big_endian, lambda data, _: word(data, index), big_endian)
define(words.prefetch, lambda array, _: nothing(array, index), prefetch)
define(words.copy, lambda to, _, source, *__: nothing(to, index, source, index, index), copy)
