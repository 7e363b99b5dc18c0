"""bench-surfaces.toml with no compression, beside a plain synced write of as many bytes."""
from collections.abc import Callable, Iterator

from harness import Bench, Row, Timing, check, in_turns, python
from surface_runs import SURFACES_JOB, check_same_surfaces, our_run, size_of

BLOCKS = (1 << 16, 1 << 20)  # The peer gets the better of these sizes of write.


def measure(bench: Bench) -> Iterator[Row]:
    atlas, deflated, plain = (bench.scratch / name for name in ("none.h5", "deflate.h5", "plain"))

    def plain_run(block: int) -> Callable[[], Timing]:
        return lambda: bench.run(python("plain_write", plain, size_of(atlas), block), plain)

    ours, *theirs = in_turns(
        3, our_run(bench, SURFACES_JOB, atlas, "--set", "output.compression='none'"),
        *map(plain_run, BLOCKS))
    check(size_of(plain) == size_of(atlas), "the two files are of one size")
    our_run(bench, SURFACES_JOB, deflated)()
    check_same_surfaces(atlas, deflated, tolerance=0, every=7)
    yield Row("bench-surfaces, uncompressed", "a plain synced write", ours.wall,
              min(timing.wall for timing in theirs), at_most=1.25)
