"""The best regimes for some drills, through the C library and nothing but the standard library.

    python3 regime_ctypes.py drilling.h5 0.8 8.5 9.525
"""
import ctypes
import os
import sys
from collections.abc import Sequence
from ctypes import POINTER, c_char_p, c_double, c_int32, c_size_t, c_uint64, c_void_p

QUANTITIES = ("spindle_speed", "feed", "cutting_speed", "feed_rate", "tool_life", "tool_life_time",
              "cost", "part_time", "energy")


class Regime(ctypes.Structure):
    _fields_ = [("status", c_int32), ("extrapolated", c_int32), ("binding", c_uint64),
                ("conflict", c_uint64), *((name, c_double) for name in QUANTITIES)]


library = ctypes.CDLL("libcutatlas.so.1")
library.cutatlas_open.argtypes = [c_char_p, POINTER(c_char_p), POINTER(c_void_p)]
library.cutatlas_close.argtypes = [c_void_p]
library.cutatlas_close.restype = None
library.cutatlas_lookup_batch.argtypes = [c_void_p, c_size_t, POINTER(c_double), POINTER(c_double),
                                          POINTER(c_double), POINTER(Regime), c_size_t]
library.cutatlas_error.restype = c_char_p
library.cutatlas_status_name.restype = c_char_p


def check(result: int) -> None:
    if result != 0:
        raise RuntimeError(library.cutatlas_error().decode(errors="replace"))


def drill_regimes(path: str, machinability: float, diameters: Sequence[float]) -> list[Regime]:
    handle = c_void_p()
    check(library.cutatlas_open(os.fsencode(path), None, handle))
    try:
        count = len(diameters)
        column, regimes = c_double * count, (Regime * count)()
        check(library.cutatlas_lookup_batch(handle, count, column(*[machinability] * count),
                                            column(*diameters), None, regimes,
                                            ctypes.sizeof(Regime)))
        return list(regimes)
    finally:
        library.cutatlas_close(handle)


def main(path: str, machinability: str, *sizes: str) -> None:
    regimes = drill_regimes(path, float(machinability), [float(size) for size in sizes])
    for size, regime in zip(sizes, regimes):
        status = library.cutatlas_status_name(regime.status).decode()
        if status == "optimal":
            print(f"{size}: {regime.spindle_speed:.6g} rev/min, {regime.feed:.6g} mm/rev"
                  + (" (extrapolated)" if regime.extrapolated else ""))
        else:
            print(f"{size}: {status}")


if __name__ == "__main__":
    main(*sys.argv[1:])
