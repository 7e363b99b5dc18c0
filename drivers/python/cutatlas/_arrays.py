"""The arrays of a lookup, on their way in and out. No loop here is over the points."""
import ctypes
import math
from collections.abc import Mapping
from typing import Any

import numpy
from numpy.typing import ArrayLike, NDArray

from ._bridge import Allocate, InputError
from ._request import typed

_NAMED = ("material", "tool", "machine", "thread")  # Where 4140 is a name, and not a number.


def _as_array(name: str, value: ArrayLike) -> NDArray[Any]:
    """Of floats or of text."""
    try:
        array: NDArray[Any] = numpy.asanyarray(value)
    except ValueError as error:
        raise InputError(f"error: {name} is not an array: {error}") from None
    if array.dtype.kind not in "fiuUSTO":
        raise InputError(f"error: {name} must hold numbers or text, not {array.dtype}")
    if array.dtype.kind in "fiuO" and name not in _NAMED:
        try:
            floats: Any = array.astype(float, copy=False)
            return numpy.asarray(floats.filled(math.nan) if hasattr(floats, "filled") else floats)
        except (TypeError, ValueError):
            pass  # Such as "3/8 in" among numbers.
    return numpy.array(array.tolist() if array.dtype.kind == "T" else array, dtype=str)


class Columns:
    """Numbers go as they are. Points that share all their text form a group, which is read once."""

    def __init__(self, values: Mapping[str, ArrayLike]) -> None:
        shared = {name: typed(name, value) for name, value in values.items()
                  if numpy.isscalar(value) or hasattr(value, "__fspath__")}
        arrays = {name: _as_array(name, value) for name, value in values.items()
                  if name not in shared}
        try:
            self.shape = numpy.broadcast_shapes(*(array.shape for array in arrays.values()))
        except ValueError:
            shapes = ", ".join(f"{name} {array.shape}" for name, array in arrays.items())
            raise InputError(f"error: the shapes do not fit together: {shapes}") from None

        self._numbers: dict[str, NDArray[Any]] = {}
        self._groups = [shared]
        self._group_of: NDArray[Any] | None = None
        for name, array in arrays.items():
            if array.dtype.kind == "f":
                self._numbers[name] = self._flat(array)
            elif math.prod(self.shape) > 0:
                self._split(name, array)

    def _flat(self, array: NDArray[Any]) -> NDArray[Any]:
        return numpy.require(numpy.broadcast_to(array, self.shape), requirements=["C", "A"])

    def _split(self, name: str, array: NDArray[Any]) -> None:
        texts, codes = numpy.unique(array, return_inverse=True)
        codes = self._flat(codes.reshape(array.shape))
        if self._group_of is not None:
            codes = codes + self._group_of * len(texts)
        used, group_of = numpy.unique(codes, return_inverse=True)
        self._group_of = self._flat(group_of.astype(numpy.int64).reshape(self.shape))
        self._groups = [{**self._groups[code // len(texts)], name: str(texts[code % len(texts)])}
                        for code in used]

    def description(self) -> dict[str, Any]:
        return {"count": math.prod(self.shape), "columns": list(self._numbers),
                "groups": self._groups}

    def pointers(self) -> tuple[object, object]:
        addresses = [array.ctypes.data for array in self._numbers.values()]
        return ((ctypes.c_void_p * len(addresses))(*addresses),
                None if self._group_of is None else self._group_of.ctypes.data)


class Results:
    """NumPy owns the arrays, which the compiled part asks for by name and then fills."""

    def __init__(self, shape: tuple[int, ...]) -> None:
        arrays: dict[str, NDArray[Any]] = {}
        failures: list[BaseException] = []

        def allocate(name: bytes, width: int) -> int | None:
            try:
                array = arrays[name.decode()] = numpy.empty((*shape, width) if width else shape,
                                                            float if name else numpy.int64)
                return array.ctypes.data
            except BaseException as failure:  # None may cross the compiled part.
                failures.append(failure)
                return None

        self._arrays, self._failures, self.allocate = arrays, failures, Allocate(allocate)

    def check(self) -> None:
        if self._failures:
            raise self._failures[0]

    def with_verdicts(self, verdicts: Mapping[str, list[Any]]) -> dict[str, NDArray[Any]]:
        """The array with no name holds each point's place in the lists of `verdicts`."""
        places = self._arrays.pop("")
        kinds = {"status": str, "usable": bool, "extrapolated": bool}
        spread = {name: numpy.asarray(numpy.array(column, kinds.get(name, object)).take(places))
                  for name, column in verdicts.items()}
        depths = self._arrays.get("pass_depth", places)
        if depths.ndim > places.ndim:
            spread["passes"] = numpy.asarray(numpy.isfinite(depths).sum(axis=-1))
        return {**spread, **self._arrays}
