"""A hundred million optima in 256 MB. It writes 3.6 GB, so it runs only when it is named."""
from collections.abc import Iterator

from harness import CASES, Bench, Row, check

ONLY_BY_NAME = True


def measure(bench: Bench) -> Iterator[Row]:
    atlas = bench.scratch / "optima.h5"
    run = bench.run(bench.cutatlas(
        "run", CASES / "bench-optima.toml", "-o", atlas,
        "--set", "study.axes.economics.regrind_time={ from = 1, to = 50, step = 1 }"), atlas)
    check("102,000,000 optima in all" in run.stdout, "every scenario has an optimum")
    yield Row("102 million optima: peak memory", "the bound of 256 MB", run.peak_bytes, 256e6,
              unit="B", at_most=1)
