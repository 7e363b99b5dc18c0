"""`solve`, and what all commands share: help, version and exit statuses."""
import csv
import math
import re
import subprocess

import pytest
from scipy.optimize import brentq

from harness import CASES, ROOT, cutatlas, solve

PAPER = CASES / "drilling-paper.toml"
HANDBOOK = CASES / "drilling-handbook.toml"
STEPPED = CASES / "drilling-stepped.toml"


def test_every_expected_row():
    with open(CASES / "expected.csv", newline="") as file:
        for row in csv.DictReader(file):
            options = [f"--set={change}" for change in row["set"].split()]
            options += [f"--{axis}={row[axis]}" for axis in ("machinability", "diameter", "depth")
                        if row[axis]]
            answer = solve(CASES / f"{row['case']}.toml", *options,
                           status=0 if row["status"] == "optimal" else 3)
            assert answer["status"] == row["status"]
            assert sorted(answer["binding"]) == sorted(row["binding"].split())
            for name in ("spindle_speed", "feed", "tool_life_time", "cost", "part_time", "energy"):
                expected = pytest.approx(float(row[name]), 1e-6) if row[name] else None
                assert answer[name] == expected


def test_the_published_example_in_words():
    text = cutatlas("solve", PAPER).stdout
    assert re.search(r"spindle_speed +1660\.79 +rev/min", text)
    assert "No limit binds" in text and "Extrapolated" not in text


def test_inches_give_what_millimetres_give():
    metric = solve(HANDBOOK, "--machinability=1", "--diameter=9.525", "--feed=0.1016")
    inch = solve(HANDBOOK, "--machinability=1", "--diameter=3/8 in", "--feed=0.004 in/rev")
    assert inch == metric


def test_a_held_decision_leaves_the_other_free():
    free = solve(PAPER)
    held = solve(PAPER, "--spindle-speed", free["spindle_speed"])
    assert held["feed"] == pytest.approx(free["feed"], 1e-10)
    assert solve(PAPER, "--feed=0.05")["cost"] > free["cost"]


def test_a_given_regime_shows_the_saving():
    answer = solve(PAPER, "--spindle-speed=1200", "--feed=0.05")
    assert (answer["spindle_speed"], answer["feed"], answer["violations"]) == (1200, 0.05, [])
    assert answer["saving"] == pytest.approx(answer["cost"] - solve(PAPER)["cost"])


def test_a_given_regime_off_the_steps_or_over_a_limit_is_flagged():
    answer = solve(STEPPED, "--machinability=1", "--diameter=10", "--spindle-speed=400",
                   "--feed=0.2", status=3)
    assert answer["violations"] == ["feed_ceiling", "machine_spindle_speed_steps"]
    assert answer["optimum"]["spindle_speed"] == 500


def test_an_infeasible_point_names_the_clash():
    text = cutatlas("solve", STEPPED, "--machinability=1", "--diameter=3", status=3).stdout
    assert "feed_ceiling" in text and "machine_feed_min" in text


def test_the_backstop_warns():
    done = cutatlas("solve", PAPER, "--json", "--set", "objective='feed_rate'")
    assert "tool_survives" in done.stdout and "add a life limit" in done.stderr


@pytest.mark.parametrize("minutes, feeds, life", [
    ("200 - 0.5*v - 150*S", "[0.1, 0.119]", lambda v, S: 200 - 0.5 * v - 150 * S),
    ("60 * sqrt(1 - v/300)", "{ max = 0.5 }", lambda v, S: 60 * math.sqrt(max(0, 1 - v / 300))),
])
def test_an_optimum_reaches_the_edge_of_a_law_that_falls_to_zero(minutes, feeds, life):
    answer = solve(CASES / "turning-unbounded.toml", "--set=objective='feed_rate'",
                   f"--set=life.minutes='{minutes}'", f"--set=machine.feed={feeds}")
    feed = answer["feed"]
    speed = brentq(lambda n: life(math.pi * 60 * n / 1000, feed) * n * feed - 1, 100, 5000)
    assert "machine_feed_max" in answer["binding"]
    assert answer["spindle_speed"] == pytest.approx(speed, 1e-8)


@pytest.mark.parametrize("limit", ["1 / (0.05 - S) >= 0", "if(sqrt(0.05 - S) > 1, 1, 0) <= 2"])
def test_an_optimum_reaches_the_place_where_a_limit_jumps(limit):
    answer = solve(PAPER, f"--set=limits.jump='{limit}'")
    assert answer["cost"] == pytest.approx(solve(PAPER, "--feed=0.05")["cost"], 1e-8)


def test_the_polygon_holds_the_optimum_at_a_corner():
    answer = solve(CASES / "turning-simplex.toml", "--diameter=40", "--depth=0.2", "--polygon")
    corners = {corner["limit"]: corner for corner in answer["polygon"]["corners"]}
    assert corners["heat"]["feed"] == pytest.approx(answer["feed"], 1e-11)
    assert corners["life"]["spindle_speed"] == 2000


@pytest.mark.parametrize("arguments, cause", [
    ([HANDBOOK], "choose one with --diameter"),
    ([PAPER, "--diameter=0"], "above 0"),
    ([PAPER, "--diameter=8,5"], "comma"),
    ([PAPER, "--feed=3 kW"], "--feed"),
    ([PAPER, "--depth=1"], "drilling job"),
    ([PAPER, "--diametre=8"], "did you mean '--diameter'?"),
    ([CASES / "turning-textbook.toml", "--depth=60"], "radius"),
    ([], "needs JOB"),
])
def test_bad_input_names_its_cause(arguments, cause):
    assert cause in cutatlas("solve", *arguments, status=2).stderr


def test_help_has_an_example_for_each_command():
    overview = cutatlas("--help").stdout
    commands = re.findall(r"^  (\w+) ", overview, re.MULTILINE)
    assert "solve" in commands
    for command in commands:
        assert f"$ cutatlas {command}" in overview
        assert f"Examples:\n  cutatlas {command}" in cutatlas(command, "--help").stdout
    assert re.match(r"cutatlas \d+\.\d+\.\d+ ", cutatlas("--version").stdout)


@pytest.mark.parametrize("includes, status", [
    ({"io/job/a.h": "engine/model/b.h", "io/atlas/c.h": "io/job/a.h"}, 0),
    ({"engine/model/a.h": "io/job/b.h"}, 1),
    ({"io/units/a.h": "io/format/b.h"}, 1),
    ({"io/job/a.h": "io/atlas/b.h", "io/atlas/b.h": "io/job/a.h"}, 1),
    ({"io/attic/a.h": "io/job/b.h"}, 1)])
def test_the_check_of_includes_can_fail(includes, status, tmp_path):
    for floor in ("kernels", "engine", "io", "drivers"):
        (tmp_path / floor).mkdir()
    for name, included in includes.items():
        (tmp_path / name).parent.mkdir()
        (tmp_path / name).write_text(f'#include "{included}"\n')
    assert subprocess.run([ROOT / ".ci/check-includes", tmp_path]).returncode == status
