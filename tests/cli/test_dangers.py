"""No dangerous answer comes without a warning."""
import csv
import io
import json
import re

import h5py
import pytest

from harness import cutatlas, solve

STEEL, GEARBOX = "examples/drilling-steel", "examples/drilling-gearbox"


def lookup(job, table, *options):
    done = cutatlas("lookup", job, "-", *options, input=table)
    return list(csv.DictReader(io.StringIO(done.stdout))), done.stderr


@pytest.mark.parametrize("typed", ["4140", "66", "20.5"])
def test_a_grade_or_a_per_cent_is_no_machinability(typed):
    for command in (["solve", STEEL, "--diameter", 10], ["lookup", STEEL, "-"]):
        done = cutatlas(*command, "--machinability", typed, status=2, input="diameter\n10\n")
        assert f"{typed} % is {typed}%; a grade is a material" in done.stderr


def test_a_machinability_that_the_job_has_is_taken():
    assert solve(STEEL, "--diameter", 10, "--machinability", "66%")["machinability"] == 0.66
    assert solve(STEEL, "--diameter", 10, "--machinability", 15)["extrapolated"]
    assert solve(STEEL, "--diameter", 10, "--machinability", 66,
                 "--set", "grid.machinability=[50, 100]", status=None)["machinability"] == 66
    assert solve(STEEL, "--diameter", 10, "--machinability", 4140,
                 "--set", "materials.4140=0.66")["machinability"] == 0.66


def test_a_law_that_loses_to_another_is_named_everywhere(tmp_path):
    job, atlas, page = tmp_path / "job.toml", tmp_path / "atlas.h5", tmp_path / "handbook.html"
    rest = '"machines/example-cnc", "tools/example-drills"]\ngrid.diameter = 12'
    job.write_text('include = ["drilling/handbook-steel", "drilling/handbook-aluminium", ' + rest)
    both = r"handbook-aluminium\S* replaces that of \S*handbook-steel"
    for command in (["check", job], ["solve", job], ["run", job, "-o", atlas]):
        assert re.search(both, cutatlas(*command).stderr)
    cutatlas("tables", atlas, "-o", page)
    assert re.search(both, page.read_text("utf-8"))

    (tmp_path / "ours.toml").write_text(
        'include = ["drilling/handbook-steel"]\nlife.minutes = "(9 / (v * S^0.5))^5"')
    job.write_text('include = ["ours.toml", ' + rest)
    assert "replaces" not in cutatlas("solve", job).stderr


def test_an_assumed_range_is_called_so(tmp_path):
    text = cutatlas("solve", STEEL, "--diameter", 60, status=None).stdout
    assert "diameter is 60 mm; the assumed range is" in text and "tested" not in text
    text = cutatlas("solve", GEARBOX, "--diameter", 20, "--machinability", 1).stdout
    assert "diameter is 20 mm; the tested range is 4 to 10" in text
    for command, name in (("run", "a.h5"), ("tables", "t.csv"), ("tables", "t.html")):
        done = cutatlas(command, STEEL, "--set", "grid.diameter=[12, 60]", "-o", tmp_path / name)
        assert "tested" not in done.stdout + done.stderr
    assert "tested range" not in (tmp_path / "t.html").read_text("utf-8").lower()


def test_a_short_life_is_warned_of_by_every_command(tmp_path):
    small = ["--set", "grid.diameter=4.2", "--set", "grid.machinability=1"]
    for command in (["solve"], ["solve", "--json"], ["run", "-o", tmp_path / "a.h5"],
                    ["tables", "-o", tmp_path / "t.html"], ["report", "-o", tmp_path / "r.html"],
                    ["export", "--to", "csv", "-o", tmp_path / "e.csv"]):
        assert "under 3 minutes" in cutatlas(command[0], GEARBOX, *command[1:], *small).stderr
    (row,), warnings = lookup(GEARBOX, "diameter\n4.2\n", *small)
    assert "under 3 minutes" in warnings and "under 3 minutes" in row["message"]
    assert cutatlas("solve", GEARBOX, "--diameter", 8.5, "--machinability", 1).stderr == ""


def test_an_endless_life_is_over_ten_thousand_for_people_alone():
    slow = [STEEL, "--diameter", 12, "--spindle-speed", 100, "--feed", 0.05]
    assert re.search(r"tool_life_time +over 10,000 ", cutatlas("solve", *slow).stdout)
    assert solve(*slow)["tool_life_time"] > 1e6


def test_every_output_agrees_on_what_is_usable(tmp_path):
    job, atlas = tmp_path / "job.toml", tmp_path / "atlas.h5"
    job.write_text("""format = 1
        operation = "drilling"
        objective = "feed_rate"
        grid.diameter = [5, 10, 20]
        life = { law = "formula", minutes = "(9 / (v * S^0.5))^5" }
        limits = { feed = "S <= 0.2", speed = "n <= 5000", size = "d * n >= 30000" }""")
    cutatlas("run", job, "-o", atlas)
    answers = [solve(job, "--diameter", size, status=None) for size in (5, 10, 20)]
    rows, _ = lookup(atlas, "diameter\n5\n10\n20\n")
    assert [answer["status"] for answer in answers] == ["infeasible", "optimal", "optimal"]
    assert [answer["usable"] for answer in answers] == [False, False, False]
    assert [row["status"] for row in rows] == ["infeasible", "no_life_limit", "no_life_limit"]
    cutatlas("run", job, "-o", atlas, "--force", "--set", "limits.size=d * n >= 10")
    with h5py.File(atlas) as file:
        assert list(file["optimum_usable"][0]) == [1, 0, 0]
        assert list(file["optimum_status"][0]) == [0, 0, 0]


def test_a_rate_is_shown_as_it_was_typed(tmp_path):
    done = cutatlas("solve", STEEL, "--diameter", 10, "--set", "economics.machine_rate=120")
    assert '"120 /h"' in done.stderr and "machine_rate 120 EUR/min" in done.stdout
    assert "machine_rate 60 EUR/h" in cutatlas("solve", STEEL, "--diameter", 10).stdout
    cutatlas("run", STEEL, "--set", "grid.diameter=10", "-o", tmp_path / "a.h5")
    cutatlas("tables", tmp_path / "a.h5", "-o", tmp_path / "t.html")
    assert re.search(r"Machine rate, EUR/h<.*?>60<", (tmp_path / "t.html").read_text("utf-8"), re.S)


def test_the_rates_of_a_file_of_scenarios_are_doubted_too(tmp_path):
    for header, is_doubted in (("machine_rate", True), ("machine_rate [/h]", False)):
        (tmp_path / "rates.csv").write_text(f"scenario,{header}\nday,60\nnight,120\n")
        done = cutatlas("solve", STEEL, "--diameter", 10, "--set", "study.scenarios=rates.csv",
                        cwd=tmp_path)
        assert ('"60 /h"' in done.stderr) == is_doubted


def test_an_option_in_the_wrong_unit_is_doubted():
    assert '"0.375 in"' in cutatlas("solve", STEEL, "--diameter", 0.375, status=None).stderr
    done = cutatlas("solve", STEEL, "--diameter", 10, "--feed", 150, status=3)
    assert "for one revolution" in done.stderr


@pytest.mark.parametrize("units", ["metric", "inch"])
@pytest.mark.parametrize("point", [
    *([STEEL, "--diameter", size] for size in (3, 7, 12, 33)),
    [GEARBOX, "--diameter", 14, "--machinability", 1],
    ["examples/turning-carbide", "--diameter", 100, "--depth", 4, "--machinability", 1],
    ["examples/drilling-handbook", "--diameter", 40, "--machinability", 0.7]])
def test_a_printed_regime_is_feasible_when_it_is_typed_back(point, units):
    text = cutatlas("solve", *point, "--units", units).stdout
    speed, feed = re.findall(r"^  (?:spindle_speed|feed) +(.*)", text, re.M)
    answer = json.loads(
        cutatlas("solve", *point, "--json", "--spindle-speed", speed, "--feed", feed).stdout)
    assert answer["usable"] and abs(answer["saving_percent"]) < 0.01
