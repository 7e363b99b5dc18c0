"""The cheapest safe spindle speed and feed, as the program `cutatlas` gives them.

    >>> import cutatlas
    >>> cutatlas.solve("drilling", material="4140", tool="carbide", diameter=8.5)["usable"]
    True

A job is a file, an atlas, or a built-in name. Bare numbers are in mm, min, rev/min and mm/rev, and
text may have a unit, as in `diameter="3/8 in"`. Each function takes `set`, which overrides keys of
the job as `--set` does: `set={"economics.machine_rate": "90 /h"}`, or a list of "key=VALUE".
"""
from __future__ import annotations

import ctypes
import threading
from typing import TYPE_CHECKING, Any

from . import _bridge
from ._bridge import CutatlasWarning, InputError, WorkError
from ._request import Overrides, StrPath, path_bytes, request_for, typed

if TYPE_CHECKING:
    from numpy.typing import ArrayLike, NDArray

__all__ = ["CutatlasWarning", "InputError", "WorkError", "lookup", "run", "solve"]
__version__: str = _bridge.result_of(_bridge.call("version", {}))


def solve(job: StrPath, /, *, set: Overrides = (), polygon: bool = False,
          elasticities: bool = False, **values: float | str | None) -> dict[str, Any]:
    """The best regime at one point: the dict of `cutatlas solve --json`.

    `values` are that command's options, with `_` for `-`: the job's variables, such as `diameter`;
    `material`, `tool` and `machine`; and `spindle_speed` or `feed`, to hold it. A point with no
    regime is an answer and not an error: use a regime only where "usable" is true.
    """
    given = {name: typed(name, value) for name, value in values.items() if value is not None}
    request = request_for(job, set, values=given, polygon=bool(polygon),
                          elasticities=bool(elasticities))
    answer: dict[str, Any] = _bridge.result_of(_bridge.call("solve", request))
    return answer


def run(job: StrPath, atlas: StrPath, /, *, set: Overrides = (), force: bool = False,
        resume: bool = False, threads: int | None = None) -> str:
    """Writes the job's atlas, as `cutatlas run` does, and returns the summary for people.

    The file appears only when it is whole, and replaces another only with `force`. Ctrl-C saves the
    work so far and raises KeyboardInterrupt; call again with `resume=True` to go on.
    """
    request = request_for(job, set, threads, atlas=path_bytes(atlas), force=bool(force),
                          resume=bool(resume))
    stop, done = ctypes.c_int(0), threading.Event()
    replies: list[bytes | None] = []

    def work() -> None:
        try:
            replies.append(_bridge.call("run", request, ctypes.byref(stop)))
        finally:
            done.set()

    # Python handles signals only between its own steps, so this thread must not be the one to work.
    threading.Thread(target=work, name="cutatlas.run").start()
    try:
        while not done.wait(0.1):
            pass
    finally:
        stop.value = 1
        done.wait()
    return str(_bridge.result_of(replies[0]))


def lookup(atlas: StrPath, /, *, set: Overrides = (), threads: int | None = None,
           **values: ArrayLike | None) -> dict[str, NDArray[Any]]:
    """The best regime at each of many points, as `cutatlas lookup` gives it. It needs NumPy.

    `values` are as for `solve`, but each may be an array, and they are broadcast together. A point
    on the atlas's grid is read, and one between is solved exactly. A job may stand for the atlas.

    The result has an array of that shape for each quantity, NaN where there is no regime; "status",
    "binding" and "conflict" as text; "usable" and "extrapolated" as booleans; and the proof's
    "gap", which is over 1e-6 where the answer is not proved.

    With a `stock`, the costs and times are a plan's totals and the regime is its finish pass's.
    "passes" counts the passes, and "pass_depth", "pass_feed" and so on have one more axis.
    """
    from ._arrays import Columns, Results

    columns = Columns({name: value for name, value in values.items() if value is not None})
    results = Results(columns.shape)
    request = request_for(atlas, set, threads, **columns.description())
    reply = _bridge.call("lookup", request, *columns.pointers(), results.allocate)
    results.check()
    return results.with_verdicts(_bridge.result_of(reply))
