"""The cell kernel on the slices of bench-surfaces.toml, beside memset on the same buffer."""
import json
from collections.abc import Iterator

from harness import Bench, Row, check
from surface_runs import SURFACES_JOB


def measure(bench: Bench) -> Iterator[Row]:
    times = json.loads(bench.run([bench.program("cell_kernel_bench"), SURFACES_JOB]).stdout)
    check(times["wrong"] == 0, "the kernel's cells are those of a plain loop")
    yield Row("cell kernel, 1,000 cells", "filling them with a constant", 1000 * times["ours"],
              1000 * times["peer"], at_most=2)
