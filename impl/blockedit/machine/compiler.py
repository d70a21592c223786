"""Turn a kernel into LLVM code that stands alone. Only this step needs Numba."""

from collections.abc import Callable, Iterable, Sequence
from functools import cache
from typing import Any

import numba
import numpy as np
from numba import types
from numba.extending import intrinsic, register_jitable

from blockedit.errors import UnusableInput
from blockedit.machine import lowering

# Without Numba's runtime a kernel cannot allocate, and its code refers to nothing outside itself.
OPTIONS: dict[str, Any] = {"_nrt": False, "error_model": "numpy", "forceinline": True}


def require_jit() -> None:
    """Kernels use operations that exist only as machine code."""
    if numba.config.DISABLE_JIT:
        raise UnusableInput("NUMBA_DISABLE_JIT is set, and kernels must be compiled; unset it")


@cache
def make_callable(function: Callable[..., Any]) -> None:
    """Let compiled code call this function."""
    register_jitable(**OPTIONS)(function)


def numba_type(kind: str) -> Any:
    """The type that `jit.describe` wrote down."""
    dtype, _, dimensions = kind.partition("_")
    scalar = numba.from_dtype(np.dtype(dtype))
    return types.Array(scalar, int(dimensions), "C") if dimensions else scalar


def read_argument(context: Any, builder: Any, kind: Any, next_word: Callable[[], Any]) -> Any:
    """A number takes one word of the frame. An array takes its address, then its shape."""
    if not isinstance(kind, types.Array):
        return context.cast(builder, next_word(), types.uint64, kind)
    array = context.make_array(kind)(context, builder)
    data = builder.inttoptr(next_word(), array.data.type)
    shape = [next_word() for _ in range(kind.ndim)]
    strides = [lowering.I64(context.get_abi_sizeof(context.get_data_type(kind.dtype)))]
    for extent in reversed(shape[1:]):
        strides.insert(0, builder.mul(strides[0], extent))
    context.populate_array(
        array, data=data, shape=shape, strides=strides, itemsize=strides[-1], meminfo=None
    )
    return array._getvalue()


def compile_kernel(
    function: Callable[..., Any], called: Iterable[Callable[..., Any]], kinds: Sequence[str]
) -> tuple[str, str]:
    """The name of an entry point that reads the arguments from a frame of words, and its code."""
    for callee in called:
        make_callable(callee)
    arguments = types.Tuple([numba_type(kind) for kind in kinds])

    def typed_unpack(_: Any, frame: Any) -> Any:
        def generate(context: Any, builder: Any, _: Any, values: Any) -> Any:
            places = iter(range(4 * len(kinds)))

            def next_word() -> Any:
                return lowering.get(builder, values[0], lowering.I64(next(places)))

            read = [read_argument(context, builder, kind, next_word) for kind in arguments]
            return context.make_tuple(builder, arguments, read)

        return arguments(frame), generate

    unpack = intrinsic(typed_unpack)

    def with_result(frame: Any) -> Any:
        return function(*unpack(frame))

    def without_result(frame: Any) -> int:
        function(*unpack(frame))
        return 0

    entry = without_result if function.__annotations__["return"] is None else with_result
    signature = types.int64(types.CPointer(types.uint64))
    compiled = numba.njit(signature, no_cpython_wrapper=True, no_cfunc_wrapper=True, **OPTIONS)(
        entry
    )
    return compiled.overloads[signature.args].fndesc.mangled_name, compiled.inspect_llvm(
        signature.args
    )
