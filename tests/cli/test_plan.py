"""`plan`: its designs, the limits that they keep to, and the way back through `fit`."""
import json
from collections import Counter

import numpy as np
import pytest

from harness import CASES, cutatlas, solve
from shop_floor import fill_in, fit, published_life, read_rows, regime_of, values, write_table

PAPER = CASES / "drilling-paper.toml"
HANDBOOK = CASES / "drilling-handbook.toml"
STEPPED = CASES / "drilling-stepped.toml"
PUBLISHED = [4112, 0.43, 7758, -1.36, 0.0052, 1.59, 6049, -1.4, 0.0017, 1.81]


@pytest.fixture
def plan(tmp_path):
    def make(job, *arguments, name="plan.csv"):
        cutatlas("plan", job, "-o", tmp_path / name, "--force", *arguments)
        return tmp_path / name
    return make


def regimes(path):
    return [tuple(regime_of(row)) for row in read_rows(path)]


@pytest.mark.parametrize("design", ["3x3", "5x5", "two-level", "d-optimal"])
def test_a_filled_plan_gives_back_the_published_model(plan, design):
    table = plan(PAPER, "--design", design, "--diameter=4", "--diameter=6", "--diameter=10")
    assert {row["tool_life [mm]"] for row in read_rows(table)} == {""}
    assert "fill in" in cutatlas("fit", table, status=2).stderr
    assert list(values(fit(fill_in(table))).values()) == pytest.approx(PUBLISHED, rel=1e-6)


@pytest.mark.parametrize("units", ["metric", "inch"])
def test_a_plan_with_semicolons_is_the_same_plan_and_fits_alike(plan, units):
    options = (PAPER, "--design=5x5", "--units", units)
    plain, european = plan(*options), plan(*options, "--semicolons", name="european.csv")
    text = european.read_text(encoding="utf-8")
    assert text == "\ufeff" + plain.read_text().translate(str.maketrans(",.", ";,"))

    minutes = [float(row["expected_cutting [min]"]) for row in read_rows(plain)]
    for path, mark in ((plain, "."), (european, ",")):
        header, *rows = path.read_text(encoding="utf-8").splitlines()
        header = header.rpartition("tool_life")[0] + "tool_life_time [min]"
        rows = [row + str(life).replace(".", mark) for row, life in zip(rows, minutes)]
        path.write_text("\n".join([header, *rows]), encoding="utf-8")
    assert values(fit(european)) == values(fit(plain))


@pytest.mark.parametrize("levels", [3, 5])
def test_a_factorial_plan_has_every_pair_once(plan, levels):
    tests = regimes(plan(PAPER, "--design", f"{levels}x{levels}"))
    assert len(set(tests)) == len(tests) == levels**2
    assert len({n for _, n, _ in tests}) == len({S for _, _, S in tests}) == levels


def test_no_exchange_of_one_test_improves_a_d_optimal_plan(plan):
    def information(tests):
        _, n, S = np.array(tests).T / [[1], [1000], [0.05]]
        design = np.column_stack([n**0, n, S, n * n, S * S])  # The logarithm of any bell.
        return np.linalg.det(design.T @ design)
    tests, others = regimes(plan(PAPER, "--tests=8")), regimes(plan(PAPER, "--design=5x5"))
    best = max(information([*tests[:i], other, *tests[i + 1:]]) for i in range(8)
               for other in others)
    assert information(tests) > 0.9999 * best


def test_the_seed_fixes_the_order(plan):
    first, again, other = (regimes(plan(PAPER, "--design=5x5", "--seed", seed))
                           for seed in (1, 1, 2))
    assert first == again != other and sorted(first) == sorted(other) != first


@pytest.mark.parametrize("job, design, diameter", [
    (STEPPED, "3x3", 20), (STEPPED, "two-level", 20), (HANDBOOK, "d-optimal", 20)])
def test_every_test_meets_the_limits_and_steps(plan, job, design, diameter):
    for d, n, S in set(regimes(plan(job, "--design", design, "--diameter", diameter))):
        answer = solve(job, "--machinability=1", "--diameter", d, "--spindle-speed", n, "--feed", S)
        assert answer["status"] == "optimal"


def test_the_machine_time_is_the_lives_and_the_tool_changes(tmp_path):
    done = cutatlas("plan", PAPER, "--tests=7", "--repeats=2", "--json", "-o", tmp_path
                    / "plan.csv")
    tests = regimes(tmp_path / "plan.csv")
    assert len(tests) == 14
    minutes = sum(published_life(d, n, S) / (n * S) + 3 for d, n, S in tests)
    assert json.loads(done.stdout)["machine_time"] == pytest.approx(minutes)


def test_the_two_levels_follow_two_feed_rates_then_the_characteristic_line(plan):
    first = fill_in(plan(PAPER, "--design=two-level"))
    assert list(Counter(round(n * S) for _, n, S in regimes(first)).values()) == [4, 4]
    second = regimes(plan(PAPER, "--design=two-level", "--after", first, name="second.csv"))
    assert len(set(second)) == 4
    for d, n, S in second:
        longest = max(published_life(d, n * step / 100, S * 100 / step) for step in range(50, 200))
        assert published_life(d, n, S) > 0.99 * longest


def test_the_next_tests_complete_those_done(plan, tmp_path):
    done = fill_in(plan(PAPER, "--design=3x3"))
    lines = done.read_text().splitlines(keepends=True)
    done.write_text("".join(lines[:4]))
    assert "--after" in cutatlas("fit", done, "--law=bell", status=2).stderr
    refusal = cutatlas("plan", PAPER, "--after", done, "--tests=1", "-o", tmp_path / "x.csv",
                       status=2)
    assert "at least 2 more tests" in refusal.stderr
    more = fill_in(plan(PAPER, "--after", done, "--tests=2", name="more.csv"))
    assert [row["test"] for row in read_rows(more)] == ["4", "5"]
    done.write_text(done.read_text() + more.read_text())
    assert values(fit(done, "--law=bell"))["peak_speed"] == pytest.approx(1101.87, rel=1e-5)


def test_a_sequel_stays_with_the_jobs_material(plan, tmp_path):
    done = write_table(tmp_path / "done.csv", ["n", "S", "tool_life"],
                       [[550, 0.025, 3000], [800, 0.03, 1500]])
    rows = read_rows(plan(PAPER, "--set=grid.machinability=0.5", "--after", done))
    assert {row["machinability"] for row in rows} == {"0.5"}


def test_a_plan_with_few_tests_to_spare_still_gets_its_bell(plan):
    assert fit(fill_in(plan(PAPER, "--tests=6")))["law"] == "bell"


def test_a_plan_that_limits_keep_from_the_peak_says_so(tmp_path):
    def warnings(diameter):
        return cutatlas("plan", HANDBOOK, "--diameter", diameter, "-o", tmp_path / "p.csv",
                        "--force").stderr
    assert warnings(6) == ""
    assert "may not show the bell's peak" in warnings(20) and "extrapolated" in warnings(20)


def test_a_turning_plan_in_inches_gives_back_its_power_law(plan):
    def minutes(row):
        v = float(row["spindle_speed [rev/min]"]) * float(
            row["diameter [in]"]) * 0.0254 * 3.141592653589793
        return 5.48e9 / v**3.46 / (25.4 * float(row["feed [in/rev]"]))**0.696 / (
            25.4 * float(row["depth [in]"]))**0.46
    found = values(fit(fill_in(plan("examples/turning-carbide", "--units=inch"), minutes)))
    assert list(found.values())[1:] == pytest.approx([-3.46, -0.696, -0.46], rel=1e-6)


@pytest.mark.parametrize("job, arguments, words", [
    (PAPER, ["--tests=4"], "at least 5 tests"),
    (PAPER, ["--design=5x5", "--tests=9"], "--tests does not apply"),
    (PAPER, ["--feed=0.09..0.03"], "reversed"),
    (PAPER, ["--feed=0.03:0.09"], "takes LOW..HIGH"),
    (STEPPED, ["--design=5x5", "--diameter=6"], "no 5 speeds by 5 feeds"),
    (CASES / "turning-unbounded.toml", [], "--feed LOW..HIGH")])
def test_an_impossible_plan_is_refused(tmp_path, job, arguments, words):
    assert words in cutatlas("plan", job, *arguments, "-o", tmp_path / "plan.csv", status=2).stderr
    assert not list(tmp_path.iterdir())
