"""The handbook for 100,000 outer points, from an atlas, whole process and file included.

The peer is handed the finished rows and only writes them, while we also solve and round each rung.
"""
from collections.abc import Iterator

import pandas

from harness import CASES, Bench, Row, Timing, check, python


def measure(bench: Bench) -> Iterator[Row]:
    atlas = bench.scratch / "sizes.h5"
    bench.run(bench.cutatlas(
        "run", CASES / "drilling-handbook.toml", "-o", atlas, "--set", "output.surfaces=[]",
        "--set", "grid.machinability={from=0.2, to=1, points=100}",
        "--set", "grid.diameter={from=3, to=40, points=1000}"))

    def tables(ending: str, repeats: int) -> Timing:
        path = atlas.with_suffix(f".{ending}")
        return bench.median(bench.cutatlas("tables", atlas, "-o", path), path, repeats)

    ours, written, copy = tables("csv", 3), atlas.with_suffix(".csv"), bench.scratch / "peer.csv"
    peer = float(bench.run(python("pandas_csv", written, copy)).stdout)
    rows = pandas.read_csv(written, low_memory=False)
    check(rows.equals(pandas.read_csv(copy, low_memory=False)), "both files hold the same table")
    check(rows["optimum"].sum() == 100_000, "every size has one optimum")
    yield Row("tables, 100,000 sizes, CSV", "pandas, writing the finished rows", ours.wall, peer,
              faster=3)
    page, book = tables("html", 3), tables("xlsx", 3)
    for run in page, book:
        check(f": {len(rows):,} regimes" in run.stdout, "every format has the same regimes")
    yield Row("tables, 100,000 sizes, HTML", "the bound of 5 s", page.wall, 5, at_most=1)
    command = [bench.program("workbook_bench"), written, bench.scratch / "peer.xlsx"]
    yield Row("tables, 100,000 sizes, XLSX", "libxlsxwriter, writing the finished rows", book.wall,
              float(bench.run(command).stdout), faster=3)
