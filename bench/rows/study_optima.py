"""Twenty million optima of a study, whole process and file included, beside NLopt's SLSQP."""
import json
import statistics
from collections.abc import Iterator

from harness import CASES, Bench, Row, check

PRICES = "study.axes.economics.tool_price={from=10, to=1000, points=400, spacing='log'}"


def measure(bench: Bench) -> Iterator[Row]:
    atlas = bench.scratch / "optima.h5"
    command = bench.cutatlas("run", CASES / "bench-optima.toml", "--set", PRICES, "-o", atlas)
    cpu = statistics.median(bench.run(command, atlas).cpu for _ in range(5))
    slsqp = json.loads(bench.run([bench.program("study_optima_bench"), atlas]).stdout)
    check(slsqp["agreeing"] >= 0.999 * slsqp["sampled"], "SLSQP finds the atlas's regimes")
    yield Row("bench-optima.toml with 400 tool prices, whole process: CPU for an optimum",
              "NLopt's SLSQP from C++", cpu / slsqp["count"], slsqp["peer"], faster=150)
