"""A million lookups through the Python package, beside the C library's batch, each on one thread.

Both sides open the atlas and get new arrays to fill. The package gives every quantity, and the C
library nine.
"""
import ctypes
import importlib
import sys
import timeit
import warnings
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import h5py
import numpy
from numpy.typing import NDArray

from harness import CASES, Bench, Row, check

POINTS = 1_000_000
REGIME_DOUBLES = 12  # The size of a cutatlas_regime, whose spindle speed is the fourth.


def through_c(library: ctypes.CDLL, atlas: Path, k: NDArray[Any], d: NDArray[Any]) -> NDArray[Any]:
    handle = ctypes.c_void_p()
    check(library.cutatlas_open(bytes(atlas), None, ctypes.byref(handle)) == 0, "the atlas opens")
    regimes = numpy.empty((len(k), REGIME_DOUBLES))
    library.cutatlas_lookup_batch(handle, ctypes.c_size_t(len(k)), k.ctypes, d.ctypes, None,
                                  regimes.ctypes, ctypes.c_size_t(8 * REGIME_DOUBLES))
    library.cutatlas_close(handle)
    return regimes[:, 3]


def measure(bench: Bench) -> Iterator[Row]:
    sys.path.insert(0, str(bench.build / "python"))
    cutatlas = importlib.import_module("cutatlas")
    warnings.simplefilter("ignore", cutatlas.CutatlasWarning)
    library = ctypes.CDLL(str(bench.build / "libcutatlas.so"))
    atlas = bench.scratch / "atlas.h5"
    cutatlas.run(CASES / "drilling-handbook.toml", atlas, set={"output.surfaces": []})
    random = numpy.random.default_rng(1)
    with h5py.File(atlas) as file:
        stored = [random.choice(file[name][:], POINTS) for name in ("machinability", "diameter")]
    between = [random.uniform(0.2, 1, POINTS), random.uniform(3, 40, POINTS)]

    for where, (k, d) in (("stored points", stored), ("points between", between)):
        def ours() -> Any:
            return cutatlas.lookup(atlas, machinability=k, diameter=d, threads=1)["spindle_speed"]

        def theirs() -> Any:
            return through_c(library, atlas, k, d)

        check(numpy.array_equal(ours(), theirs(), equal_nan=True), "both give the same speeds")
        times = [[timeit.timeit(side, number=1) for side in (ours, theirs)] for _ in range(3)]
        fastest = numpy.min(times, axis=0)
        yield Row(f"a million {where} from Python", "the C library", fastest[0], fastest[1],
                  at_most=1.5)
