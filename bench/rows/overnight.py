"""Ten billion cells beside a tenth as many. It writes 27 GB, so it runs only when it is named."""
from collections.abc import Iterator

import h5py
import numpy as np

from harness import CASES, Bench, Row, Timing, check

ONLY_BY_NAME = True


def measure(bench: Bench) -> Iterator[Row]:
    small_atlas, large_atlas = bench.scratch / "small.h5", bench.scratch / "large.h5"

    def run(diameters: int, atlas: object) -> Timing:
        return bench.run(bench.cutatlas(
            "run", CASES / "bench-surfaces.toml", "-o", atlas,
            "--set", f"grid.diameter={{ from = 3, to = 40, points = {diameters} }}"))
    small, large = run(900, small_atlas), run(9000, large_atlas)
    check("10,027,008,000 cells" in large.stdout, "the large run has ten billion cells")
    verified = bench.run(bench.cutatlas("verify", large_atlas))
    with h5py.File(small_atlas) as few, h5py.File(large_atlas) as many:
        for name in ("tool_life", "cost", "optimum_cost"):
            check(all(np.array_equal(few[name][:, end], many[name][:, end]) for end in (0, -1)),
                  f"both runs have the same {name} at the diameters that they share")

    work, peer = "10 billion cells", "ten times a run of 1 billion"
    yield Row(f"{work}: time", peer, large.wall, 10 * small.wall, at_most=1.25)
    yield Row(f"{work}: CPU time", peer, large.cpu, 10 * small.cpu, at_most=1.25)
    yield Row(f"{work}: file", peer, large_atlas.stat().st_size, 10 * small_atlas.stat().st_size,
              unit="B")
    yield Row(f"{work}: peak memory", "the bound of 256 MB", large.peak_bytes, 256e6, unit="B",
              at_most=1)
    yield Row(f"{work}: peak memory", "a run of 1 billion", large.peak_bytes, small.peak_bytes,
              unit="B")
    yield Row(f"{work}: CPU time of verify", "the run", verified.cpu, large.cpu)
    yield Row(f"{work}: peak memory of verify", "the bound of 256 MB", verified.peak_bytes, 256e6,
              unit="B", at_most=1)
