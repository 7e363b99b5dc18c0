"""Studies from end to end: what `run` writes, and that it is what `solve` would say."""
import csv
import itertools
import math

import numpy as np
import pytest
import xarray as xr
from harness import CASES, INPUTS, cutatlas, solve

PRICES = CASES / "study-prices.toml"
HANDBOOK = CASES / "drilling-handbook.toml"
SMALL = ["grid.machinability=[0.6, 1]", "grid.diameter=[4.2, 20, 40]", "output.surfaces=[]"]


def sets(*overrides):
    return [word for override in overrides for word in ("--set", override)]


def run(folder, job, *overrides, name="study.h5", options=()):
    done = cutatlas("run", job, "-o", folder / name, *sets(*overrides), *options)
    return xr.load_dataset(folder / name), done


def names(mask):
    meanings = mask.attrs["flag_meanings"].split()
    return sorted(name for bit, name in enumerate(meanings) if int(mask) >> bit & 1)


def labels(atlas, dimension):
    return [str(label) for label in atlas[f"{dimension}_name"].values]


def at(cell):
    return ["--diameter", float(cell.diameter), "--machinability", float(cell.machinability)]


def table(atlas, name):
    path = atlas.with_name(f"{name}.csv")
    cutatlas("tables", atlas, "-o", path, "--table", name)
    return list(csv.DictReader(path.open(encoding="utf-8")))


def test_prices_give_the_independent_optima(tmp_path):
    atlas, done = run(tmp_path, PRICES)
    assert atlas.study_cost.dims == ("economics_tool_price", "economics_machine_rate",
                                     "machinability", "diameter")
    rows = [row for row in csv.DictReader((CASES / "expected.csv").open())
            if row["case"] == "study-prices"]
    assert len(rows) == atlas.study_cost.size
    for row in rows:
        where = dict(pair.replace(".", "_", 1).split("=") for pair in row["set"].split())
        where.update(machinability=row["machinability"], diameter=row["diameter"])
        cell = atlas.sel({name: float(value) for name, value in where.items()})
        for name in "spindle_speed", "feed", "cost":
            assert float(cell[f"study_{name}"]) == pytest.approx(float(row[name]), rel=1e-6)
        assert names(cell.study_binding) == row["binding"].split()
    own = atlas.sel(economics_tool_price=50, economics_machine_rate=1.893939)
    assert (own.study_regret < 1e-12).all()

    sizes = abs(atlas.elasticity_cost).mean(["machinability", "diameter"]).values
    line = next(line for line in done.stdout.splitlines() if "matter most" in line)
    top = [word for word in line.split() if word in labels(atlas, "input")]
    assert top == [labels(atlas, "input")[i] for i in np.argsort(-sizes)[:3]]


@pytest.mark.parametrize("objective", ["cost", "feed_rate", "tool_life"])
def test_each_scenario_is_what_solve_says(tmp_path, objective):
    job = [f"objective={objective}", "limits.life='tool_life >= 500'"]
    atlas, _ = run(tmp_path, HANDBOOK, *SMALL, *job, "grid.machinability=1",
                   "study.axes.economics.tool_price={ scale = [1, 8] }",
                   "study.axes.machine.feed.min=['0.001 in/rev', 0.3]",
                   "study.axes.parameters.mc=0.3")
    assert (atlas.study_status == 1).any() and np.isinf(atlas.study_regret).any()
    for place in itertools.product(*map(range, atlas.study_feed.shape)):
        cell = atlas.isel(dict(zip(atlas.study_feed.dims, place)))
        same = at(cell) + sets(
            *job, "parameters.mc=0.3", f"machine.feed.min={float(cell.machine_feed_min)}",
            f"economics.tool_price='{float(cell.economics_tool_price)} * 50 * (d / 4.2)^1.5'")
        best = solve(HANDBOOK, *same, status=None)
        assert ["optimal", "infeasible"][int(cell.study_status)] == best["status"]
        assert names(cell.study_binding) == sorted(best["binding"])
        assert bool(cell.study_extrapolated) == best["extrapolated"]
        for name in "spindle_speed", "feed", objective:
            assert float(cell[f"study_{name}"]) == pytest.approx(best[name] or math.nan, rel=1e-9,
                                                                 nan_ok=True)
        kept = solve(HANDBOOK, *same, "--spindle-speed", float(cell.optimum_spindle_speed),
                     "--feed", float(cell.optimum_feed), status=None)
        regret = math.inf if kept["violations"] else abs(kept[objective] / best[objective] - 1)
        assert float(cell.study_regret) == pytest.approx(regret, abs=1e-9)


def test_ragged_tiles_hold_the_same_optima_as_small_studies(tmp_path):
    grid = "grid.diameter={ from = 3, to = 40, points = 37 }"
    large, _ = run(tmp_path, PRICES, grid,
                   "study.axes.economics.tool_price={ from = 10, to = 500, step = 7 }",
                   "study.axes.economics.machine_rate={ from = 1, to = 23, step = 1 }")
    small, _ = run(tmp_path, PRICES, grid, "study.axes.economics.tool_price=[10, 255, 500]",
                   "study.axes.economics.machine_rate=[1, 23]", name="small.h5")
    assert np.isfinite(large.study_regret).all()
    for name in "study_cost", "study_feed", "study_regret", "study_binding":
        xr.testing.assert_equal(large[name].sel(small[name].coords), small[name])


def test_solve_gives_the_atlas_elasticities(tmp_path):
    atlas, _ = run(tmp_path, HANDBOOK, *SMALL, "study={}")
    cell = atlas.sel(machinability=1, diameter=40)
    found = solve(HANDBOOK, *at(cell), "--elasticities")["elasticities"]
    assert list(found) == labels(atlas, "input") and "economics.energy_price" not in found
    for name in "cost", "spindle_speed", "feed", "tool_life":
        assert [one[name] for one in found.values()] == list(cell[f"elasticity_{name}"].values)
    text = cutatlas("solve", HANDBOOK, *at(cell), "--elasticities").stdout
    assert "economics.edges" in text and "(rising only)" in text


def test_the_high_speed_example_follows_its_power_law(tmp_path):
    atlas, _ = run(tmp_path, INPUTS / "study-high-speed.toml")
    row = labels(atlas, "input").index("parameters.limit_temperature")
    assert np.allclose(atlas.elasticity_spindle_speed[row], 2 / 4, atol=1e-6)
    gain = np.sqrt(atlas.parameters_limit_temperature / 1100 * 0.15 / atlas.parameters_friction)
    assert np.allclose(atlas.study_spindle_speed / atlas.optimum_spindle_speed / gain, 1)


def test_ishigami_as_a_price_at_any_thread_count(tmp_path):
    angle = "{ distribution = 'uniform', min = -180, max = 180 }"
    job = [*SMALL, "economics.material_cost='50 + sind(x) * (1 + 0.1 * (z * pi / 180)^4)"
                   " + 7 * sind(y)^2'", "grid.diameter={ from = 4, to = 12, step = 1 }"]
    for name in "xyz":
        job += [f"parameters.{name}=0", f"study.uncertain.parameters.{name}={angle}"]
    atlas, done = run(tmp_path, HANDBOOK, *job, options=["--threads", 1])
    rows = [labels(atlas, "input").index(f"parameters.{name}") for name in "xyz"]
    assert np.allclose(atlas.sobol_first[rows].T, [0.3139, 0.4424, 0], atol=0.01)
    assert np.allclose(atlas.sobol_total[rows].T, [0.5576, 0.4424, 0.2437], atol=0.01)
    assert (atlas.sobol_total_low <= atlas.sobol_total_high).all()
    assert (atlas.sobol_total.drop_isel(input=rows) == 0).all()
    assert "Sobol index): parameters.x 0.56, parameters.y 0.44, parameters.z 0.24" in done.stdout
    run(tmp_path, HANDBOOK, *job, name="again.h5", options=["--threads", 5])
    assert (tmp_path / "again.h5").read_bytes() == (tmp_path / "study.h5").read_bytes()


def test_the_tables_hold_the_atlas_figures(tmp_path):
    atlas, _ = run(tmp_path, INPUTS / "study-uncertain.toml", "study.samples=256",
                   "study.axes.machine.power=[0.5, 4]")
    assert (atlas.robust_share >= 0.95).all()

    def column(name, header):
        return [float(row[header]) for row in table(tmp_path / "study.h5", name)]

    def by_point(variable):
        return list(variable.transpose("machinability", "diameter", ...).values.ravel())

    assert column("scenarios", "regret") == by_point(atlas.study_regret)
    assert column("elasticities", "elasticity_feed") == by_point(atlas.elasticity_feed)
    assert column("quantiles", "cost [RUB]") == by_point(atlas.quantile_cost)
    assert column("robust", "feed [mm/rev]") == by_point(atlas.robust_feed)
    assert sum(column("sobol", "sobol_total")) == pytest.approx(float(atlas.sobol_total.sum()))
    changes = [value for value in by_point(atlas.binding_change_value) if not math.isnan(value)]
    assert changes and column("changes", "value") == changes


def test_the_tables_name_the_drills(tmp_path):
    run(tmp_path, PRICES, "grid.diameter=['#7', '1/4 in']", "grid.machinability=1")
    rows = table(tmp_path / "study.h5", "scenarios")
    assert [row["size"] for row in rows[::9]] == ["#7", "1/4 in"]


def test_the_summary_is_the_same_when_read_from_the_file(tmp_path):
    job = ["objective=feed_rate", "study.axes.machine.feed.min=[0.01, 0.2]"]
    atlas, done = run(tmp_path, PRICES, *job)
    again = run(tmp_path, PRICES, *job, options=["--resume"])[1]
    assert "Nothing to resume" in again.stdout
    optimal, infeasible = (int((atlas.study_status == status).sum()) for status in (0, 1))
    for printed in done, again:
        assert f"{optimal} optima in all; {infeasible} cases are infeasible" in printed.stdout
        assert f"binds at {optimal} of the study's optima" in printed.stderr


def test_no_regime_is_given_where_only_the_backstop_holds(tmp_path):
    _, done = run(tmp_path, PRICES, "objective=feed_rate")
    assert "tool_survives binds at 36 of the study's optima" in done.stderr
    rows = table(tmp_path / "study.h5", "scenarios")
    assert {(row["status"], row["feed [mm/rev]"]) for row in rows} == {("no_life_limit", "")}


@pytest.mark.parametrize("text, encoding", [
    ("scenario,economics.tool_price scale,economics.machine_rate,kc1\n"
     "today,,,\nдорого,2.5,3,2400\n", "utf-8"),
    ("Name;Tool price factor;machine_rate [/h];parameters.kc1;Note\r\n"
     "today;1;;2150;as it is\r\nдорого;2,5;180;2400;\r\n", "utf-16"),
])
def test_scenarios_from_a_file_stay_in_the_atlas(tmp_path, text, encoding):
    (tmp_path / "rows.csv").write_bytes(text.encode(encoding))
    job = tmp_path / "job.toml"
    job.write_text(HANDBOOK.read_text() + '[study]\nscenarios = "rows.csv"\n')
    atlas, _ = run(tmp_path, job, *SMALL, "study.axes.economics.regrinds=[0, 5]")
    assert labels(atlas, "scenario") == ["today", "дорого"]
    assert list(atlas.scenario_economics_machine_rate) == [1.893939, 3]
    cost = atlas.study_cost.sel(economics_regrinds=5)
    assert np.allclose(cost[0], atlas.optimum_cost, rtol=1e-12)
    cell = cost[1].sel(machinability=1, diameter=40)
    dear = sets("economics.tool_price='125 * (d / 4.2)^1.5'", "economics.machine_rate=3",
                "parameters.kc1=2400")
    assert float(cell) == pytest.approx(solve(HANDBOOK, *at(cell), *dear)["cost"], rel=1e-12)

    (tmp_path / "rows.csv").unlink()
    job.write_text(atlas.attrs["job"], encoding="utf-8")
    xr.testing.assert_equal(run(tmp_path, job, name="again.h5")[0].study_cost, atlas.study_cost)


def refusal(folder, study):
    job = folder / "job.toml"
    job.write_text(HANDBOOK.read_text() + study + "\n")
    message = cutatlas("run", job, "-o", folder / "no.h5", status=2).stderr
    assert not list(folder.glob("*no.h5*"))
    return message


NORMAL = "{ distribution = 'normal', sd = 0.01 }"
THREE = f"uncertain.parameters = {{ kc1 = {NORMAL}, mc = {NORMAL}, wear_factor = {NORMAL} }}\n"
MILLION = "{ from = 1, to = 2, points = 1000000 }"


@pytest.mark.parametrize("entry, words", [
    ("axes.economics.tool_prise = [1, 2]", "did you mean 'economics.tool_price'"),
    ("axes.tool_price = [1, 2]", "did you mean 'economics.tool_price'"),
    ("axes.parameters.nothing = { from = 1, to = 2, step = 1 }", "'parameters.nothing'"),
    ("axes.machine.feed = [0.1, 0.2]", "machine.feed.max"),
    ("axes.economics.tool_price = { from = -10, to = 90, step = 10 }", "is -10"),
    ("axes.economics.tool_price = { scale = [-1, 1] }", "economics.tool_price"),
    ("axes.economics.machine_rate = ['5 mm']", "mm"),
    ("axes.machine.efficiency = [0.5, 1.5]", "is 1.5"),
    ("axes.machine.spindle_speed.min = [10, 3000]", "reversed"),
    ("axes.machine.feed_rate = { scale = 2 }", "no machine.feed_rate to scale"),
    ("axes.economics = { " + ", ".join(f"{key} = {MILLION}" for key in (
        "edges", "regrinds", "tool_price", "machine_rate")) + " }", "no disk holds"),
    ("uncertain.economics.regrinds = { distribution = 'normal', sd = 3 }", "cut it off"),
    ("uncertain.economics.regrinds = { distribution = 'uniform', min = -1e-5, max = 9 }", "-1e-05"),
    ("uncertain.economics.regrinds = { distribution = 'uniform', min = 3, max = 1 }", "below max"),
    ("uncertain.economics.regrinds = { distribution = 'gauss' }", "triangular"),
    ("uncertain.economics.tool_price = { distribution = 'normal', sd = 1 }", "lacks 'mean'"),
    (THREE + "correlations.parameters.kc1.economics.edges = 0.5", "not uncertain"),
    (THREE + "correlations.parameters.mc.parameters = { kc1 = 0.9, wear_factor = 0.9 }",
     "positive definite"),
    ("reliability = 95", "0.95 for 95 %"),
    ("scenarios = { name = ['a'], economics.edges = [1, 2] }", "has 2 values"),
    ("scenarios = 'missing.csv'", "missing.csv"),
])
def test_a_bad_study_is_refused_at_its_line(tmp_path, entry, words):
    message = refusal(tmp_path, "[study]\n" + entry)
    line = HANDBOOK.read_text().count("\n") + 2 + entry.count("\n")
    assert f"job.toml:{line}:" in message and words in message


def test_more_scenarios_than_the_disk_holds_are_refused(tmp_path):
    assert "disk" in refusal(tmp_path, f"[study.axes]\neconomics.edges = {MILLION}\n"
                                       "economics.regrinds = { from = 0, to = 99999, step = 1 }")


@pytest.mark.parametrize("text, words", [
    ("tool_prise\n5\n", "did you mean"),
    ("tool_price,edges\n5,1\n,2\n", "row 3"),
    ("edges\n1\nmany\n", "row 3"),
    ("tool_price\n5\n-5\n", "is -5"),
    ("scenario\nalone\n", "vary nothing"),
])
def test_a_bad_file_of_scenarios_is_refused(tmp_path, text, words):
    (tmp_path / "rows.csv").write_text(text)
    assert words in refusal(tmp_path, '[study]\nscenarios = "rows.csv"')
