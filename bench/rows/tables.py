"""The handbook for 100,000 outer points, from an atlas, whole process and file included.

The peer is handed the finished rows and only writes them, while we also solve and round each rung.
"""
from collections.abc import Iterator

import pandas

from harness import CASES, Bench, Row, Timing, check, python

BOUNDS = {"html": 5, "xlsx": 30}  # Seconds. Nearly all of a workbook's are libxlsxwriter's.


def measure(bench: Bench) -> Iterator[Row]:
    atlas = bench.scratch / "sizes.h5"
    bench.run(bench.cutatlas(
        "run", CASES / "drilling-handbook.toml", "-o", atlas, "--set", "output.surfaces=[]",
        "--set", "grid.machinability={from=0.2, to=1, points=100}",
        "--set", "grid.diameter={from=3, to=40, points=1000}"))

    def tables(ending: str, repeats: int) -> Timing:
        path = atlas.with_suffix(f".{ending}")
        return bench.best(bench.cutatlas("tables", atlas, "-o", path), path, repeats)

    ours, written, copy = tables("csv", 3), atlas.with_suffix(".csv"), bench.scratch / "peer.csv"
    peer = float(bench.run(python("pandas_csv", written, copy)).stdout)
    rows = pandas.read_csv(written, low_memory=False)
    check(rows.equals(pandas.read_csv(copy, low_memory=False)), "both files hold the same table")
    check(rows["optimum"].sum() == 100_000, "every size has one optimum")
    yield Row("tables, 100,000 sizes, CSV", "pandas, writing the finished rows", ours.wall, peer,
              faster=3)
    for ending, bound in BOUNDS.items():
        run = tables(ending, 1)
        check(f": {len(rows):,} regimes" in run.stdout, "every format has the same regimes")
        yield Row(f"tables, 100,000 sizes, {ending.upper()}", f"the bound of {bound} s", run.wall,
                  bound, at_most=1)
