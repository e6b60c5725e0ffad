"""Numba's settings, in one place."""

import hashlib
import pickle
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Records = Any  # a NumPy structured array, or one row of it; compiled code reads its fields as attributes
Function = TypeVar("Function", bound=Callable[..., Any])

_OPTIONS: dict[str, Any] = {"nogil": True, "error_model": "numpy", "no_cfunc_wrapper": True}
_SOURCES = hashlib.sha256(b"".join(path.read_bytes() for path in sorted(Path(__file__).parent.glob("*.py"))))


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
        dispatcher.enable_caching()
    return cast(Function, dispatcher)


@contextmanager
def naming_a_damaged_cache(function: Any) -> Iterator[None]:
    try:
        yield
    except (EOFError, OSError, pickle.UnpicklingError) as error:
        raise OSError(
            f"The compiled solver in {function.stats.cache_path} cannot be read or saved ({error}). "
            "Delete that folder, or name another in NUMBA_CACHE_DIR, and build again."
        ) from None


def record_type(**fields: str) -> np.dtype[np.void]:
    return np.dtype(list(fields.items()), align=True)
