"""Jobs of other shapes beside NumPy with h5py, which writes their surfaces but finds no optima."""
from collections.abc import Iterator

from harness import ROOT, Bench, Row, in_turns
from surface_runs import check_same_surfaces, numpy_run, our_run

# Each has about 34 million cells. The values name a file in jobs/, and its formulas in the peer.
SHAPES = {"131,072 slices of 16 by 16": ("tiny-slices", "bell"),
          "one slice of 8,192 by 4,096": ("huge-slice", "bell"),
          "a life that does not separate": ("coupled-life", "coupled"),
          "turning with curved limits": ("curved-limits", "shaft")}


def measure(bench: Bench) -> Iterator[Row]:
    atlas, output = bench.scratch / "atlas.h5", bench.scratch / "numpy.h5"
    for work, (name, law) in SHAPES.items():
        job = ROOT / "bench" / "jobs" / f"{name}.toml"
        [ours] = in_turns(3, our_run(bench, job, atlas))
        theirs = numpy_run(bench, law, job, atlas, output)()
        check_same_surfaces(atlas, output, every=3)
        yield Row(work, "NumPy, h5py, shuffle, gzip 1; no optima", ours.wall, theirs.wall)
