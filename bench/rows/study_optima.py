"""Two million optima of a study, whole process and file included, beside NLopt's SLSQP."""
import json
from collections.abc import Iterator

from harness import CASES, Bench, Row, check


def measure(bench: Bench) -> Iterator[Row]:
    atlas = bench.scratch / "optima.h5"
    command = bench.cutatlas("run", CASES / "bench-optima.toml", "-o", atlas)
    cpu = min(bench.run(command, atlas).cpu for _ in range(5))
    slsqp = json.loads(bench.run([bench.program("study_optima_bench"), atlas]).stdout)
    check(slsqp["agreeing"] >= 0.999 * slsqp["sampled"], "SLSQP finds the atlas's regimes")
    yield Row("bench-optima.toml, whole process: CPU for an optimum", "NLopt's SLSQP from C++",
              cpu / slsqp["count"], slsqp["peer"], faster=150)
