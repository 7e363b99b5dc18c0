"""The cycles of the built-in operations: their times, their limits and their own figures."""
import json
import math
import os
import re
import shutil

import h5py
import pytest

from harness import cutatlas, solve
from shop import run

CYCLE_ALONE = "--set=economics.tool_change_time=0"


def cut(operation, *arguments, tool="hss", material="1045", status=0):
    return solve(operation, "--material", material, "--tool", tool, *arguments, status=status)


@pytest.mark.skipif(not shutil.which("rs274"), reason="needs linuxcnc-uspace")
@pytest.mark.parametrize("depth, peck, clearance", [(40, 8, 2), (38, 8, 2), (25.3, 3.7, 1),
                                                    (5, 20, 3), (30, 0, 2)])
def test_a_hole_takes_the_time_of_linuxcncs_moves(depth, peck, clearance, tmp_path):
    best = cut("drilling", "--diameter=8", "--hole-depth", depth, "--machine=haas-vf2", CYCLE_ALONE,
               f"--set=parameters.peck={peck}", f"--set=parameters.clearance={clearance}")
    cycle = f"G83 Q{peck}" if peck else "G81"
    (tmp_path / "hole.ngc").write_text(
        f"G21 G0 X0 Y0 Z{clearance}\nG99 {cycle} X0 Y0 Z-{depth} R{clearance} F100\nM2\n")
    (tmp_path / "tool.tbl").write_text("T1 P1 D8\n")
    moves = run("rs274", "-g", "-t", "tool.tbl", "hole.ngc", cwd=tmp_path,
                env={**os.environ, "HOME": str(tmp_path)}).stdout
    height, minutes = clearance, 0
    for kind, to in re.findall(r"STRAIGHT_(\w+)\(\S+ \S+ (\S+),", moves):
        minutes += abs(float(to) - height) / (best["feed_rate"] if kind == "FEED" else 25400)
        height = float(to)
    assert best["part_time"] == pytest.approx(minutes, rel=1e-5)
    assert best["pecks"] == moves.count("STRAIGHT_FEED")


@pytest.mark.parametrize("tool, depth, pecks, feed, marked", [
    ("hss", 9.9, 1, 1, False), ("hss", 16.5, 6, 0.8, False), ("carbide", 16.5, 1, 0.8, False),
    ("carbide", 26.4, 5, 0.75, False), ("hss", 39.6, 13, 0.75, True)])
def test_a_deep_hole_is_pecked_eased_and_at_last_marked(tool, depth, pecks, feed, marked):
    shallow, deep = (cut("drilling", "--diameter=3.3", "--hole-depth", length, tool=tool)
                     for length in (5, depth))
    assert (deep["pecks"], deep["extrapolated"]) == (pecks, marked)
    assert deep["feed"] == pytest.approx(feed * shallow["feed"])
    assert feed == 1 or deep["cutting_speed"] < 0.8 * shallow["cutting_speed"]


def test_a_reamer_has_an_allowance_and_a_feed_floor():
    drill, reamer = (cut(operation, "--diameter=12") for operation in ("drilling", "reaming"))
    assert reamer["allowance"] == pytest.approx(0.2, rel=0.1)
    assert reamer["feed"] > drill["feed"] and reamer["cutting_speed"] < drill["cutting_speed"]
    creeping = cut("reaming", "--diameter=12", "--set=machine.feed={max=0.05}", status=3)
    assert "feed_floor" in json.dumps(creeping)


@pytest.mark.parametrize("machine", ["haas-vf2", "2n135", "1k62"])
@pytest.mark.parametrize("diameter, pitch", [(10, 1.5), (3, 0.5), (12.7, 25.4 / 13)])
def test_a_tap_feeds_its_pitch_in_and_out(machine, diameter, pitch):
    best = cut("tapping", "--diameter", diameter, "--pitch", repr(pitch), "--hole-depth=6",
               "--machine", machine, CYCLE_ALONE)
    assert best["feed"] == pitch
    assert best["part_time"] == pytest.approx(2 * (6 + 2) / (best["spindle_speed"] * pitch))
    assert best["torque"] == pytest.approx(2500 * pitch**2 * diameter / 8000)


@pytest.mark.parametrize("thread, drill", [("M2.5", 2.05), ("M8", 6.8), ("M10x1.25", 8.8),
                                           ("M12", 10.2), ("1/4-20", 5.1)])
def test_the_tap_drill_is_a_stock_size(thread, drill):
    assert cut("tapping", "--thread", thread)["tap_drill"] == pytest.approx(drill)


def test_a_tap_that_would_stall_the_spindle_gets_no_regime():
    stalled = cut("tapping", "--diameter=36", "--pitch=4", "--machine=haas-vf2", status=3)
    assert "machine_torque" in json.dumps(stalled)


@pytest.mark.parametrize("operation", ["turning", "boring"])
@pytest.mark.parametrize("ra, radius, feed",
                         [(0.63, 0.8, 0.1), (1.25, 0.4, 0.1), (2.5, 0.8, 0.2)])
def test_a_finish_sets_the_feed(operation, ra, radius, feed):
    best = cut(operation, "--diameter=60", "--depth=1", "--roughness", ra,
               f"--set=parameters.nose_radius={radius}", tool="carbide")
    assert best["feed"] == pytest.approx(feed, rel=0.01) and "finish" in best["binding"]


def test_only_the_last_pass_is_held_to_the_finish():
    plan = cut("turning", "--diameter=60", "--stock=9", "--roughness=1.6", tool="carbide")
    *rough, finish = plan["passes"]
    assert sum(one["depth"] for one in plan["passes"]) == pytest.approx(9)
    assert finish["roughness"] == pytest.approx(1.6)
    assert all(one["roughness"] > 3.2 for one in rough)


def parting_minutes(diameter, speed, feed, top_speed):
    """A millimetre of approach, then rings of the bar, each at the spindle's speed there."""
    rings = 10000
    radii = [diameter / 2 * (i + 0.5) / rings for i in range(rings)]
    speeds = [min(top_speed, speed * diameter / 2 / radius) for radius in radii]
    return 1 / (speed * feed) + sum(diameter / 2 / rings / (n * feed) for n in speeds)


@pytest.mark.parametrize("diameter", [12, 20, 60])
def test_parting_counts_both_stretches_and_finds_their_best(diameter):
    common = ["--diameter", diameter, "--machine=haas-st20", CYCLE_ALONE]
    best = cut("parting", *common, tool="carbide")
    fed = parting_minutes(diameter, best["spindle_speed"], best["feed"], 4000)
    assert best["part_time"] == pytest.approx(fed + (diameter / 2 + 1) / 24000, rel=1e-6)
    slower = cut("parting", *common, "--spindle-speed", 0.99 * best["spindle_speed"],
                 tool="carbide")
    assert slower["cost"] > best["cost"]


def test_a_parting_surface_has_the_time_of_both_stretches(tmp_path):
    changes = ["grid.material='1045'", "grid.tool='carbide'", "grid.diameter=20", "grid.feed=0.1",
               "grid.spindle_speed=[1000, 4000]", "output.surfaces=['part_time']"]
    cutatlas("run", "parting", "-o", tmp_path / "atlas.h5", CYCLE_ALONE,
             *(f"--set={change}" for change in changes))
    with h5py.File(tmp_path / "atlas.h5") as atlas:
        assert list(atlas["part_time"][...].ravel()) == pytest.approx(
            [parting_minutes(20, n, 0.1, 5000) + 11 / 24000 for n in (1000, 4000)], rel=1e-5)


def test_a_gearbox_parts_at_one_spindle_speed():
    best = cut("parting", "--diameter=40", "--machine=16k20", CYCLE_ALONE, tool="carbide")
    assert best["part_time"] == pytest.approx(21 / best["feed_rate"] + 21 / 3000)


def test_a_face_mills_feed_follows_its_teeth():
    few, many = (cut("face-milling", "--diameter=100", "--depth=1.5", "--width=60",
                     "--teeth", teeth, tool="carbide", material="GG25") for teeth in (4, 8))
    assert many["feed"] == pytest.approx(2 * few["feed"]) == 8 * many["feed_per_tooth"]
    energy = many["power"] * 60000 / (1.5 * 60 * many["feed_rate"])  # J/mm³; the handbook has 3
    assert math.isclose(energy, 3, rel_tol=0.35)


@pytest.mark.parametrize("arguments, why", [
    (["drilling", "--material=VDI 39", "--tool=hss"], "too soft"),
    (["turning", "--material=VDI 39", "--tool=carbide", "--depth=1"], "CBN"),
    (["turning", "--material=1045", "--tool=carbide", "--depth=1", "--machine=haas-vf2"],
     "a mill")])
def test_where_there_is_no_law_it_says_why(arguments, why):
    done = cutatlas("solve", *arguments, "--diameter=20", status=None)
    assert done.returncode != 0 and why in done.stdout + done.stderr
