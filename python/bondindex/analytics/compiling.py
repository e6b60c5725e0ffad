"""Numba's settings, in one place."""

import hashlib
import pickle
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
import numpy as np
from numba.core.caching import CompileResultCacheImpl, FunctionCache
from numba.core.serialize import dumps
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Records = Any  # a NumPy structured array, or one row of it; compiled code reads its fields as attributes
Function = TypeVar("Function", bound=Callable[..., Any])

_OPTIONS: dict[str, Any] = {"nogil": True, "error_model": "numpy", "no_cfunc_wrapper": True}
_SOURCES = hashlib.sha256(b"".join(path.read_bytes() for path in sorted(Path(__file__).parent.glob("*.py"))))


class _CheckedCode(CompileResultCacheImpl):  # type: ignore[misc]
    """Machine code with a digest. Damaged code can still load, and then crash or give wrong figures."""

    def reduce(self, result: Any) -> tuple[bytes, bytes]:
        code = dumps(super().reduce(result))
        return hashlib.sha256(code).digest(), code

    def rebuild(self, context: Any, stored: tuple[bytes, bytes]) -> Any:
        digest, code = stored
        return super().rebuild(context, pickle.loads(code)) if hashlib.sha256(code).digest() == digest else None


class _OptionalCache(FunctionCache):  # type: ignore[misc]
    """The cache only saves time, so no fault in it may stop a build."""

    _impl_class = _CheckedCode

    def load_overload(self, signature: Any, context: Any) -> Any:
        try:
            return super().load_overload(signature, context)
        except Exception:  # a damaged pickle can raise anything
            with suppress(OSError):
                self.flush()  # an empty index, so that the function is compiled and saved afresh
            return None

    def save_overload(self, signature: Any, result: Any) -> None:
        with suppress(Exception):  # saving reads the index too
            super().save_overload(signature, result)


def compiled(function: Function) -> Function:
    """For a function that only compiled code calls."""
    return cast(Function, numba.njit(no_cpython_wrapper=True, **_OPTIONS)(function))


def borrowing(function: Function) -> Function:
    """Like `compiled`, for one that makes no array. Counting references would take a quarter of its time."""
    return cast(Function, numba.njit(no_cpython_wrapper=True, _nrt=False, **_OPTIONS)(function))


def entry_point(function: Function) -> Function:
    """Kept on disk. Numba notices a change to the function's own file only, so its name carries the folder's hash."""
    function.__qualname__ += _SOURCES.hexdigest()[:12]
    dispatcher = numba.njit(**_OPTIONS)(function)
    with suppress(RuntimeError):  # no folder can be written
        dispatcher._cache = _OptionalCache(function)  # what `cache=True` does, with our class
    return cast(Function, dispatcher)


def record_type(**fields: str) -> np.dtype[np.void]:
    return np.dtype(list(fields.items()), align=True)
