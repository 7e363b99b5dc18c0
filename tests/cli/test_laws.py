"""One suite of identities and sanity bounds, over every law of the library."""
import functools
import re
import subprocess
import sys

import numpy as np
import pytest
import xarray as xr

from harness import INPUTS, PROGRAM, ROOT, cutatlas, solve

# An ordinary cut of each operation, and how many material groups have a law for it.
CUTS = {
    "drilling": (["diameter=[1, 3, 8.5, 20]"], 38),
    "reaming": (["diameter=[4, 10, 25]"], 38),
    "tapping": (["diameter=[8, 10, 16]", "pitch=1.25"], 35),
    "turning": (["diameter=[60, 150]", "depth=0.8"], 36),
    "boring": (["diameter=[60, 150]", "depth=0.8"], 36),
    "parting": (["diameter=[25, 60]"], 35),
    "face-milling": (["diameter=[50, 100]", "depth=0.8"], 36)}
NO_MACHINE = ("machine.spindle_speed.max=1e6", "machine.power=1000", "machine.torque=1e5")
OPTIMAL, NO_DATA = 0, 3

every_operation = pytest.mark.parametrize("operation", CUTS)


@pytest.fixture(scope="module")
def atlas(tmp_path_factory):
    @functools.cache
    def run(operation, *changes):
        path = tmp_path_factory.mktemp("laws") / "atlas.h5"
        changes = [*(f"grid.{axis}" for axis in CUTS[operation][0]), *NO_MACHINE, *changes]
        cutatlas("run", operation, "-o", path, *(f"--set={change}" for change in changes))
        data = xr.load_dataset(path)
        groups = [int(re.search(r"\d+", str(label))[0]) for label in data.material.values]
        return data.assign_coords(material=groups)

    return run


def holds(condition, data):
    """Whether it is true wherever there is a regime."""
    return bool((condition | (data.optimum_status != OPTIMAL)).all())


@every_operation
def test_a_law_answers_an_ordinary_cut_within_its_range_or_has_no_data(operation, atlas):
    data = atlas(operation)
    assert data.material.size == 39 and np.isin(data.optimum_status, [OPTIMAL, NO_DATA]).all()
    answered = data.optimum_usable.astype(bool)
    assert answered.any([name for name in answered.dims if name != "material"]).sum() == CUTS[
        operation][1]
    assert holds(data.optimum_extrapolated == 0, data)
    assert holds((data.optimum_tool_life_time > 5) & (data.optimum_tool_life_time < 1000), data)
    assert holds(data.optimum_speed_share > 0.7, data)


@every_operation
@pytest.mark.parametrize("change", ["economics.machine_rate=1e6", "objective=feed_rate"])
def test_no_haste_takes_a_regime_far_past_its_sources(operation, change, atlas):
    usual, hasty = atlas(operation), atlas(operation, change)
    assert holds(hasty.optimum_cutting_speed < 1.55 * usual.optimum_cutting_speed, usual)
    assert holds(hasty.optimum_feed < 1.001 * usual.optimum_feed, usual)


@every_operation
def test_machinability_scales_the_speed_up_to_a_bound(operation, atlas):
    data = atlas(operation, "grid.machinability=[0.5, 1, 15]")
    slow, usual, absurd = (data.sel(machinability=k) for k in (0.5, 1, 15))
    assert holds(abs(slow.optimum_cutting_speed / usual.optimum_cutting_speed - 0.5) < 1e-4, usual)
    assert holds(absurd.optimum_cutting_speed < 3.1 * usual.optimum_cutting_speed, usual)
    assert holds(absurd.optimum_extrapolated == 1, absurd)


@every_operation
def test_a_harder_condition_is_cut_slower(operation, atlas):
    speed = atlas(operation).optimum_cutting_speed
    for soft, hard in [(1, 2), (2, 3), (4, 5), (6, 7), (7, 8), (8, 9), (10, 11), (12, 13), (15, 16),
                       (17, 18), (19, 20), (24, 25), (31, 32), (33, 34), (36, 37), (38, 39)]:
        assert not (speed.sel(material=hard) > speed.sel(material=soft)).any(), (soft, hard)


@pytest.mark.parametrize("operation", [name for name in CUTS if name != "tapping"])
def test_carbide_outruns_steel(operation, atlas):
    speed = atlas(operation).optimum_cutting_speed
    assert not (speed.sel(tool="carbide") < 1.3 * speed.sel(tool="hss")).any()


def test_every_law_lies_near_its_sources():
    shown = subprocess.run([sys.executable, ROOT / "scripts/laws/compare.py", "--program", PROGRAM],
                           capture_output=True, encoding="utf-8", check=True).stdout
    rows = re.findall(r"^(drilling|turning|tapping) +(\d+) (\w+) +(\S+) +(\S+) +(\S+)", shown, re.M)
    laws = {}
    for *law, ours, theirs in rows:
        laws.setdefault(tuple(law), []).append(float(ours) / float(theirs))
    assert len(laws) > 150
    assert {law: ratios for law, ratios in laws.items() if min(ratios) > 1.5} == {}
    assert np.mean([max(ratios) > 0.7 and min(ratios) < 1.2 for ratios in laws.values()]) > 0.8


@pytest.mark.parametrize("diameter, low, high", [
    (0.5, 0.005, 0.012), (1, 0.01, 0.02), (3, 0.03, 0.12), (10, 0.11, 0.25), (50, 0.28, 0.66)])
def test_a_steel_drills_feed_is_the_makers(diameter, low, high):
    best = solve("drilling", "--material=1045", "--tool=hss", "--diameter", diameter)
    assert low <= best["feed"] <= high


@pytest.mark.parametrize("material, torque, thrust",
                         [("VDI 2", 52.7, 5855), ("VDI 15", 30.5, 3260)])
def test_drilling_forces_are_above_the_handbooks(material, torque, thrust):
    cut = solve("drilling", "--material", material, "--tool=hss", "--diameter=20", "--feed=0.3",
                "--set=parameters.most_feed_share=2")
    assert 1 < cut["torque"] / torque < 1.5 and 1.2 < cut["thrust"] / thrust < 1.8


def test_work_harder_than_its_group_is_cut_slower_and_marked():
    def cut(hardness):
        return solve("turning", "--material=VDI 3", "--tool=carbide", "--diameter=80", "--depth=1",
                     f"--set=parameters.work_hardness={hardness}")

    soft, usual, hard = cut(150), cut(250), cut(400)
    assert soft["cutting_speed"] == usual["cutting_speed"] > 1.3 * hard["cutting_speed"]
    assert hard["extrapolated"] and not usual["extrapolated"]


@pytest.mark.parametrize("tool, diameter, machine", [("carbide", 1, "haas-tl1"),
                                                     ("hss", 25, "tormach-1100mx")])
def test_a_slow_or_weak_machine_gets_an_answer(tool, diameter, machine):
    best = solve("drilling", "--material=1045", "--tool", tool, "--diameter", diameter,
                 "--machine", machine)
    assert best["usable"] and any(name.startswith("machine_") for name in best["binding"])


@pytest.mark.parametrize("machine", sorted(
    path.stem for path in (INPUTS / "library/machines").glob("*.toml")
    if "example" not in path.stem))
def test_every_machine_drills_and_taps(machine):
    common = ["--material=1045", "--tool=hss", "--machine", machine]
    assert solve("drilling", *common, "--diameter=10")["usable"]
    assert solve("tapping", *common, "--diameter=8", "--pitch=1.25")["feed"] == 1.25


@pytest.fixture
def catalogue_job(tmp_path):
    (tmp_path / "job.toml").write_text("""
        format = 1
        operation = "drilling"
        include = ["life/catalogue"]
        grid.diameter = 10
        parameters = { catalogue_speed = "300 ft/min", catalogue_feed = 0.2, catalogue_life = 40 }
        economics = { machine_rate = 1, tool_price = 10 }""")
    return tmp_path / "job.toml"


def test_a_catalogue_line_has_its_life_and_taylors_slope(catalogue_job):
    for share in (1, 0.8):
        cut = solve(catalogue_job, "--spindle-speed", share * 91440 / (np.pi * 10), "--feed", 0.2)
        assert cut["tool_life_time"] == pytest.approx(40 / share**4)
        assert cut["evidence"] == "catalogue"


@pytest.mark.parametrize("price, share, edge", [(1e-3, 1.2, "speed_ceiling"),
                                                (1e6, 0.5, "speed_floor")])
def test_the_edge_of_a_catalogue_lines_window_is_named(price, share, edge, catalogue_job):
    best = solve(catalogue_job, f"--set=economics.tool_price={price}")
    assert best["cutting_speed"] == pytest.approx(share * 91.44) and edge in best["binding"]
