"""Plans of passes in every output, and real spindles."""
import csv
import ctypes
import io

import numpy as np
import pytest
import xarray

from harness import BUILD, CASES, ROOT, cutatlas, solve

MILLING = CASES / "milling-passes.toml"
SHAFT = ROOT / "bench" / "jobs" / "shaft-passes.toml"
SMALL = ["--set", "grid.diameter=[50, 60]", "--set", "grid.stock=[0.2, 0.8, 3.05, 9]"]
CURVE = [[0, 0], [500, 3], [1200, 4], [2000, 2]]


def run(tmp_path, job, *arguments):
    cutatlas("run", job, *arguments, "-o", tmp_path / "plans.h5")
    return xarray.load_dataset(tmp_path / "plans.h5")


def test_an_atlas_holds_the_plans_that_solve_gives(tmp_path):
    data = run(tmp_path, SHAFT, *SMALL).squeeze("machinability")
    cutatlas("verify", tmp_path / "plans.h5", "--all")
    assert data.pass_feed.dims == ("diameter", "stock", "pass")
    assert data.optimum_status.sel(stock=0.2).values.tolist() == [1, 1]
    assert data.optimum_passes.sel(stock=0.2).values.tolist() == [0, 0]
    for stock in (0.8, 3.05, 9):
        plan = solve(SHAFT, "--diameter", 60, "--stock", stock)
        stored = data.sel(diameter=60, stock=stock)
        count = len(plan["passes"])
        assert (stored.optimum_cost, stored.optimum_passes) == (plan["cost"], count)
        assert stored.pass_kind.values[:count + 1].tolist() == [1] * (count - 1) + [2, 0]
        for name in ("diameter", "depth", "spindle_speed", "feed", "cost", "power"):
            values = stored[f"pass_{name}"].values
            assert values[:count].tolist() == [one[name] for one in plan["passes"]]
            assert np.isnan(values[count:]).all()
        assert stored.pass_part_time.sum() == pytest.approx(plan["part_time"])


def test_shards_of_plans_merge(tmp_path):
    grid = ["--set", "grid.diameter={ from = 41, to = 50, step = 1 }"]
    whole = run(tmp_path, SHAFT, *grid)
    for shard in (0, 1):
        cutatlas("run", SHAFT, *grid, "--shard", f"{shard}/2", "-o", tmp_path / f"{shard}.h5")
    cutatlas("merge", tmp_path / "0.h5", tmp_path / "1.h5", "-o", tmp_path / "merged.h5")
    assert xarray.load_dataset(tmp_path / "merged.h5").equals(whole)


def test_plans_over_materials(tmp_path):
    data = run(tmp_path, "turning", "--set", "grid.material=['1045', '304']", "--set",
               "grid.tool='carbide'", "--set", "grid.diameter=60", "--set", "grid.stock=[2, 9]")
    cutatlas("verify", tmp_path / "plans.h5", "--all")
    for source in ("turning", tmp_path / "plans.h5"):
        plan = solve(source, "--material", "304", "--tool", "carbide", "--diameter", 60,
                     "--stock", 9)
        stored = data.sel(material="304", stock=9).squeeze()
        assert stored.optimum_cost == plan["cost"]
        assert stored.pass_depth.dropna("pass").values.tolist() == [
            one["depth"] for one in plan["passes"]]


def test_a_lookup_gives_stored_and_solved_plans(tmp_path):
    run(tmp_path, SHAFT, *SMALL)
    (tmp_path / "parts.csv").write_text("diameter,stock\n60,9\n55,4.4\n60,0.2\n")
    text = cutatlas("lookup", tmp_path / "plans.h5", tmp_path / "parts.csv", status=None).stdout
    rows = [{name.split(" [")[0]: cell for name, cell in row.items()}
            for row in csv.DictReader(io.StringIO(text))]
    for row in rows[:2]:
        plan = solve(SHAFT, "--diameter", row["diameter"], "--stock", row["stock"])
        assert float(row["cost"]) == pytest.approx(plan["cost"])
        assert int(row["passes"]) == len(plan["passes"])
        for name in ("depth", "spindle_speed", "feed"):
            assert [float(cell) for cell in row[f"pass_{name}"].split()] == pytest.approx(
                [one[name] for one in plan["passes"]])
    assert (rows[2]["status"], rows[2]["conflict"]) == ("infeasible", "pass_depths")


def test_the_c_library_gives_each_pass(tmp_path):
    run(tmp_path, SHAFT, *SMALL)
    library = ctypes.CDLL(str(BUILD / "libcutatlas.so"))
    handle = ctypes.c_void_p()
    assert library.cutatlas_open(bytes(tmp_path / "plans.h5"), None, ctypes.byref(handle)) == 0
    names = (ctypes.c_char_p * 3)(b"diameter", b"stock", None)

    def ask(name, stock, room):
        values, count = (ctypes.c_double * 8)(), ctypes.c_size_t()
        assert library.cutatlas_passes(handle, names, (ctypes.c_double * 2)(60, stock), name,
                                       values, ctypes.c_size_t(room), ctypes.byref(count)) == 0
        return count.value, [value for value in values if value]

    passes = solve(SHAFT, "--diameter", 60, "--stock", 9)["passes"]
    assert ask(b"depth", 9, 8) == (len(passes), [one["depth"] for one in passes])
    assert ask(b"feed", 9, 1) == (len(passes), [passes[0]["feed"]])
    assert ask(b"feed", 0.2, 8) == (0, [])
    library.cutatlas_close(handle)


def test_a_study_plans_anew_in_each_scenario(tmp_path):
    data = run(tmp_path, MILLING, "--set", "grid.stock=8",
               "--set", "study.axes.machine.power=[5, 10, 14]", "--set", "study.samples=64",
               "--set", "study.uncertain.economics.machine_rate="
               "{ distribution = 'uniform', min = 0.4, max = 0.6 }").squeeze()
    cutatlas("verify", tmp_path / "plans.h5", "--all")

    def cost(setting):
        return solve(MILLING, "--stock", 8, "--set", setting)["cost"]

    costs = [cost(f"machine.power={power}") for power in (5, 10, 14)]
    assert data.study_cost.values == pytest.approx(costs, rel=1e-6)
    assert data.study_regret.values == pytest.approx([np.inf, 0, costs[1] / costs[2] - 1], abs=1e-6)
    assert data.quantile_cost.sel(quantile=0.5) == pytest.approx(costs[1], rel=0.01)
    slope = np.log(cost("economics.machine_rate=0.50005") / costs[1]) / np.log(1.0001)
    found = solve(MILLING, "--stock", 8, "--elasticities")["elasticities"]
    assert found["economics.machine_rate"]["cost"] == pytest.approx(slope, abs=1e-4)


@pytest.mark.parametrize("setting, words", [
    ("passes.depth_step=1e-6", "is too fine"),
    ("passes.depth_step=0", "above 0"),
    ("passes.rough.depth={ min = 4, max = 1 }", "reversed"),
    ("passes.rough.depth.max='t'", "depends on the depth"),
    ("passes.finish.economics.handling_time=1", "counts once"),
    ("passes.finish.economics.tool_price=-1", "not negative"),
    ("passes.finish.limits.fine='chp <= 1'", "unknown name 'chp'"),
    ("passes.semi.depth=1", "unknown key 'semi'"),
    ("passes={ depth_step = 0.1 }", "[passes.finish]"),
    ("objective=tool_life", "adds up"),
    ("machine.power={ curve = [[900, 1], [500, 2]] }", "rising speeds"),
    ("machine.power={ curve = [1, 2] }", "pairs"),
    ("machine.power={ curve = [[1, 0]] }", "above 0"),
    ("machine.spindle_speed={ min = 100, max = 120, steps = 9 }", "closer than the R40"),
    ("machine.spindle_speed={ max = 120, steps = 9 }", "needs both"),
])
def test_a_fault_is_named(setting, words):
    assert words in cutatlas("solve", MILLING, "--stock", 8, "--set", setting, status=2).stderr


def one_pass(*settings, depth=3):
    return solve(SHAFT, "--diameter", 60, "--depth", depth,
                 *[word for setting in settings for word in ("--set", setting)])


@pytest.mark.parametrize("depth", [0.5, 1, 2, 3])
def test_a_power_curve_holds_the_optimum_and_is_priced(depth):
    def with_curve(scale):
        return one_pass(f"machine.power={{ curve = {[[n, p * scale] for n, p in CURVE]} }}",
                        depth=depth)

    answer = with_curve(0.6)
    allowed = 0.6 * np.interp(answer["spindle_speed"], *zip(*CURVE))
    assert answer["power"] == pytest.approx(allowed, rel=1e-10)
    assert answer["proof"] == {"method": "structure", "gap": 0}
    gain = (1 - with_curve(0.6 * (1 + 1e-6))["cost"] / answer["cost"]) / 1e-6
    assert answer["shadow_prices"]["machine_power"] == pytest.approx(gain, rel=1e-3)


def test_a_plan_of_searched_passes_has_their_gap():
    plan = solve(MILLING, "--stock", 7,
                 "--set", "limits.round='(v / 70)^2 + (chip / 0.5)^2 <= 1.5'")
    assert plan["proof"]["method"] == "branch_and_bound"
    assert 0 < plan["proof"]["gap"] <= 1e-6


def test_a_gearbox_from_its_range_is_said_to_be_assumed(tmp_path):
    setting = "machine.spindle_speed={ min = 31.5, max = 1400, steps = 12 }"
    data = run(tmp_path, MILLING, "--set", setting)
    assert data.spindle_speed.values.tolist() == [
        31.5, 45, 63, 90, 125, 180, 250, 355, 500, 710, 1000, 1400]
    assert "R40" in one_pass(setting)["assumed"]["machine.spindle_speed"]


def test_air_and_rapid_moves_take_time_and_wear_nothing():
    answer = one_pass("economics.air_length=30", "machine.rapid='6 m/min'",
                      "economics.pass_time='300 / rapid'")
    assert answer["part_time"] == pytest.approx(
        230 / answer["feed_rate"] + 2 * 200 / answer["tool_life"] + 0.05 + 1)
    own = one_pass("parameters.rapid=4", "parameters.air_length=50",
                   "economics.cut_length='rapid * air_length'")
    assert own["cost"] == one_pass()["cost"]
