"""`run` and `check`: what the atlas says, what the user reads, and what is refused."""
import csv
import os
import pty
import re
import subprocess

import h5py
import numpy as np
import pytest
import xarray as xr

from atlases import HANDBOOK, SMALL, STUDY, changed, names_in
from harness import CASES, PROGRAM, cutatlas

with open(CASES / "expected.csv", newline="") as table:
    EXPECTED = list(csv.DictReader(table))
CASE_NAMES = sorted({row["case"] for row in EXPECTED})
STATUSES = ["optimal", "infeasible", "unbounded"]
PAPER = CASES / "drilling-paper.toml"


@pytest.fixture(scope="module")
def case(tmp_path_factory):
    """Runs a case once, and gives its atlas and what the run printed."""
    folder, done = tmp_path_factory.mktemp("cases"), {}

    def run(name):
        path = folder / f"{name}.h5"
        if name not in done:
            done[name] = cutatlas("run", CASES / f"{name}.toml", "-o", path)
        return path, done[name]
    yield run
    for path in folder.iterdir():
        path.unlink()


def flagged(variable):
    names = variable.flag_meanings.split()
    return sorted(name for name, bit in zip(names, np.atleast_1d(variable.flag_masks))
                  if int(variable) & int(bit))


@pytest.mark.parametrize("name", CASE_NAMES)
def test_stored_optima_are_the_expected_ones(case, name):
    with xr.open_dataset(case(name)[0]) as atlas:
        for row in (row for row in EXPECTED if row["case"] == name):
            scenario = dict(change.replace(".", "_", 1).split("=") for change in row["set"].split())
            place = {axis: row[axis] for axis in ("machinability", "diameter", "depth")} | scenario
            point = atlas.sel({axis: float(value) for axis, value in place.items() if value})
            prefix = "study_" if scenario else "optimum_"
            assert STATUSES[int(point[prefix + "status"])] == row["status"]
            assert flagged(point[prefix + "binding"]) == sorted(row["binding"].split())
            quantities = ["spindle_speed", "feed", "cost"]
            if not scenario:
                quantities += ["cutting_speed", "tool_life", "tool_life_time"]
                quantities += ["part_time", "energy"]
            for quantity in quantities:
                assert float(point[prefix + quantity]) == pytest.approx(
                    float(row[quantity] or "nan"), rel=1e-6, nan_ok=True), (row, quantity)


@pytest.mark.parametrize("name", CASE_NAMES)
def test_no_feasible_cell_beats_its_optimum(tmp_path, name):
    job = CASES / f"{name}.toml"
    objective = re.search(r'^objective = "(\w+)"', job.read_text("utf-8"), re.M)[1]
    changes = [f'output.surfaces=["{objective}", "violations"]']
    if name == "drilling-handbook":
        changes.append("grid.machinability=[0.2, 0.6, 1]")
    cutatlas("run", *changed(job, *changes), "-o", tmp_path / "a.h5")
    sign = -1 if objective in ("tool_life", "feed_rate") else 1
    with h5py.File(tmp_path / "a.h5") as atlas:
        cells = np.where(atlas["violations"][...] == 0, sign * atlas[objective][...], np.inf)
        optimum, status = sign * atlas[f"optimum_{objective}"][...], atlas["optimum_status"][...]
    best = cells.min(axis=(-2, -1))
    assert np.isfinite(best).any()
    assert np.all((best >= optimum - 1e-5 * abs(optimum))[status == 0])
    assert np.all(np.isinf(best[status == 1]))
    if name == "drilling-stepped":  # Its axes are the steps, so the optimum is one of the cells.
        assert best[status == 0] == pytest.approx(optimum[status == 0], 1e-5)


def test_the_peak_and_the_characteristic_line(case):
    with xr.open_dataset(case("drilling-handbook")[0]) as atlas:
        k, d = atlas.machinability, atlas.diameter
        np.testing.assert_allclose(atlas.peak_tool_life, 4112 * k * d**0.43, 1e-12)
        np.testing.assert_allclose(atlas.peak_spindle_speed, 7758 * k * d**-1.36, 1e-12)
        np.testing.assert_allclose(atlas.peak_feed, 0.0052 * k * d**1.59, 1e-12)
        assert list(atlas.life_fraction[[0, -1]]) == [1, 0.05]
        np.testing.assert_allclose(atlas.line_tool_life, atlas.peak_tool_life * atlas.life_fraction,
                                   1e-10)
        # Along the line, the life's contour touches a contour of the feed rate.
        n, feed = atlas.line_spindle_speed, atlas.line_feed
        np.testing.assert_allclose(
            n * (n - atlas.peak_spindle_speed) / (6049 * k * d**-1.4)**2,
            feed * (feed - atlas.peak_feed) / (0.0017 * k * d**1.81)**2, 1e-8)
        feasible = atlas.line_cost.where(atlas.line_violations == 0, np.inf).min("life_fraction")
        assert (feasible >= atlas.optimum_cost * (1 - 1e-12)).all()


def test_the_effective_machinability_scales_the_peak(case):
    with xr.open_dataset(case("drilling-corrections")[0]) as atlas:
        k = atlas.effective_machinability
        assert (k < atlas.machinability).all()
        np.testing.assert_allclose(atlas.peak_tool_life, 4112 * k * atlas.diameter**0.43, 1e-12)


@pytest.mark.parametrize("job", [SMALL, STUDY, [CASES / "turning-shaft.toml"],
                                 [*SMALL, '--set=output.compression="none"']])
def test_any_number_of_threads_writes_the_same_bytes(tmp_path, job):
    for threads in (1, 2, 7):
        cutatlas("run", *job, "--threads", threads, "-o", tmp_path / f"{threads}.h5")
    assert len({path.read_bytes() for path in tmp_path.iterdir()}) == 1
    assert names_in(tmp_path) == ["1.h5", "2.h5", "7.h5"]


def test_an_atlas_runs_again_from_itself(tmp_path):
    cutatlas("run", *SMALL, "-o", tmp_path / "a.h5")
    cutatlas("run", tmp_path / "a.h5", "-o", tmp_path / "b.h5")
    assert (tmp_path / "a.h5").read_bytes() == (tmp_path / "b.h5").read_bytes()


def test_absent_axes_frame_the_optima(tmp_path):
    job = tmp_path / "job.toml"
    job.write_text(re.sub(r"^(spindle_speed|feed) = \{ from.*\n", "", HANDBOOK.read_text("utf-8"),
                          flags=re.M), "utf-8")
    assert cutatlas("check", job).stdout.count("chosen to frame the optima") == 2
    cutatlas("run", job, "--set=output.surfaces=[]", "-o", tmp_path / "a.h5")
    with xr.open_dataset(tmp_path / "a.h5") as atlas:
        for decision in ("spindle_speed", "feed"):
            axis, optima = atlas[decision].values, atlas[f"optimum_{decision}"]
            assert np.all(np.diff(axis) > 0)
            assert optima.min() / 4 < axis[0] < optima.min() <= optima.max() < axis[-1]


def test_the_summary_speaks_of_regimes_and_limits(case):
    text = case("drilling-handbook")[1].stdout
    assert "62,668,800 cells and 1,275 optima" in text
    assert re.search(r"1 +3 +2500 +0\.03697 +3370 +443\.9 +machine_spindle_speed_max \*", text)
    assert re.search(r"\d+ +feed_ceiling: S <=", text) and "Extrapolated" in text
    assert re.search(r"infeasible.*\n +\d+ .*machine_feed_min", case("drilling-stepped")[1].stdout)
    assert "1 point is unbounded" in case("turning-unbounded")[1].stdout
    assert "k* = " in case("drilling-corrections")[1].stdout
    assert "economics.machine_rate" in case("study-prices")[1].stdout


def test_the_backstop_is_warned_of_and_gives_no_regime(tmp_path):
    done = cutatlas("run", PAPER, '--set=objective="feed_rate"', "-o", tmp_path / "a.h5")
    assert "tool_survives" in done.stderr and "add a life limit" in done.stderr
    assert re.search(r"- +- +- +- +\(needs a life limit\)", done.stdout)


def test_a_log_gets_plain_lines(case):
    log = case("drilling-handbook")[1].stderr
    assert log.startswith("Computing 62,668,800 cells") and "\x1b" not in log


def test_a_terminal_gets_a_bar_that_is_wiped(tmp_path):
    screen, terminal = pty.openpty()
    subprocess.run([PROGRAM, "run", PAPER, "-o", tmp_path / "a.h5"], stderr=terminal, check=True,
                   stdout=subprocess.DEVNULL, env={**os.environ, "TERM": "xterm"})
    shown = os.read(screen, 65536).decode()
    assert re.search(r"\[[#.]{30}\] +\d+% .* left", shown)
    assert shown.endswith("\r\x1b[K") and "\n" not in shown


def test_the_default_threads_follow_the_affinity():
    one_core = {min(os.sched_getaffinity(0))}
    done = cutatlas("check", PAPER, preexec_fn=lambda: os.sched_setaffinity(0, one_core))
    assert "on 1 thread," in done.stdout


def test_check_foretells_the_size_and_writes_nothing(tmp_path):
    text = cutatlas("check", *SMALL, cwd=tmp_path).stdout
    assert "1,179,648 cells and 24 optima" in text and names_in(tmp_path) == []
    cutatlas("run", *SMALL, "-o", tmp_path / "a.h5")
    foretold = float(re.search(r"size +about ([\d.]+) MB", text)[1]) * 1e6
    assert 0.5 < foretold / (tmp_path / "a.h5").stat().st_size < 2


def fine_axes(*names):
    return [f"grid.{name}={{from=0.2, to=1, points=50000}}" for name in names]


@pytest.mark.parametrize("changes, cause", [
    (["machine.powr=3"], "did you mean 'power'"),
    (['machine.power="3 mm"'], "mm"),
    (["economics.tool_price=nan"], "finite"),
    (["grid.diameter=[]"], "grid.diameter"),
    (["grid.diameter={from=9, to=3, step=1}"], "grid.diameter"),
    (['parameters.mc="kc1"', 'parameters.kc1="mc"'], "circle"),
    (['life.speed_width="500 - 20 * d"'], "speed_width"),
    (fine_axes("machinability", "spindle_speed", "feed"), "cannot fit on the disk"),
    (fine_axes("machinability", "diameter", "spindle_speed", "feed"), "cannot fit on any disk"),
])
def test_a_bad_job_leaves_the_old_output(tmp_path, changes, cause):
    old = tmp_path / "a.h5"
    old.write_text("old")
    for command in (["run", "--force"], ["check"]):
        assert cause in cutatlas(*command, *changed(HANDBOOK, *changes), "-o", old, status=2).stderr
    assert old.read_text() == "old" and names_in(tmp_path) == ["a.h5"]


@pytest.mark.parametrize("arguments, cause", [
    (["job.toml", "-o", "old.h5"], "--force"),
    (["job.toml", "-o", "old.h5", "--resume"], "--force"),
    (["job.toml", "-o", "job.toml", "--force"], "would replace the input"),
    (["job.toml", "-o", "folder", "--force"], "is a folder"),
    (["folder", "-o", "old.h5", "--force"], "folder"),
    (["job.toml", "-o", "absent/a.h5"], "no folder"),
    (["job.toml", "-o", "old.h5.partial"], "cannot end in"),
    (["job.toml", "-o", "a.h5", "--threads=0"], "--threads"),
    *((["job.toml", "-o", "a.h5", f"--shard={shard}"], "--shard takes I/N")
      for shard in ("3/3", "0/0", "1", "-1/2", "1/2/3", "a/b")),
])
def test_a_bad_command_changes_nothing(tmp_path, arguments, cause):
    (tmp_path / "job.toml").write_bytes(PAPER.read_bytes())
    (tmp_path / "old.h5").write_text("old")
    (tmp_path / "folder").mkdir()
    assert cause in cutatlas("run", *arguments, cwd=tmp_path, status=2).stderr
    assert names_in(tmp_path) == ["folder", "job.toml", "old.h5"]
    assert (tmp_path / "old.h5").read_text() == "old"
    assert (tmp_path / "job.toml").read_bytes() == PAPER.read_bytes()
