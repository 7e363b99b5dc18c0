"""`fit`: its figures against NumPy and SciPy, and the fragments that it writes, inside jobs."""
import json
import math
import re

import h5py
import numpy as np
import pytest
from scipy import optimize, stats

from harness import CASES, DATA, cutatlas, solve
from shop_floor import fill_in, fit, published_life, read_rows, regime_of, values, write_table

LATHE = DATA / "fit" / "lathe-tests.csv"
DRILLS = DATA / "fit" / "drill-tests.csv"
HEADERS = ["cutting_speed", "feed", "tool_life_time"]


def lathe_columns():
    return np.loadtxt(LATHE, delimiter=",", skiprows=1).T


def job_with(tmp_path, *fragments, turning=True, more=""):
    grid = "diameter = 60\ndepth = 2" if turning else "diameter = 6"
    (tmp_path / "job.toml").write_text(
        f"format = 1\noperation = '{'turning' if turning else 'drilling'}'\n"
        f"include = {json.dumps([str(name) for name in fragments])}\n[grid]\n{grid}\n"
        f"[machine]\nfeed = {{ max = 0.4 }}\n[economics]\nmachine_rate = 1\ntool_price = 3\n{more}")
    return tmp_path / "job.toml"


def test_the_power_law_is_least_squares_on_logarithms():
    v, S, t, life = np.log(lathe_columns())
    design = np.column_stack([np.ones_like(v), v, S, t])
    best, (squares,), *_ = np.linalg.lstsq(design, life, rcond=None)
    errors = np.sqrt(squares / (len(v) - 4) * np.diag(np.linalg.inv(design.T @ design)))
    found = fit(LATHE)
    assert found["law"] == "power"
    assert list(values(found).values()) == pytest.approx(best, rel=1e-9)
    assert list(values(found, "standard_error").values()) == pytest.approx(errors, rel=1e-9)
    assert list(values(found, "high").values()) == pytest.approx(
        best + stats.t.ppf(0.975, len(v) - 4) * errors)
    assert found["r_squared"] == pytest.approx(1 - squares / len(v) / life.var())
    assert [row["residual"] for row in found["residuals"]] == pytest.approx(life - design @ best)


def test_stopped_tests_give_the_censored_likelihoods_maximum(tmp_path):
    v, S, t, life = lathe_columns()
    stopped = life > 30
    design = np.column_stack([np.ones_like(v), np.log(v / 300), np.log(S), np.log(t)])
    seen = np.log(np.minimum(life, 30))

    def loss(x):
        law = stats.norm(design @ x[:4], math.exp(x[4]))
        return -np.where(stopped, law.logsf(seen), law.logpdf(seen)).sum()

    best = optimize.minimize(loss, [2, -3, -1, 0, -1]).x
    rows = [[*row[:3], ">30" if row[3] > 30 else row[3]] for row in zip(v, S, t, life)]
    found = fit(write_table(tmp_path / "t.csv", ["v", "f", "ap", "life [min]"], rows))
    assert found["censored"] == stopped.sum() > 2
    assert list(values(found).values())[1:] == pytest.approx(best[1:4], rel=1e-4)


def test_a_bound_that_says_nothing_leaves_the_law_alone(tmp_path):
    rows = [*lathe_columns().T, [300, 0.3, 2, ">0.001"]]
    found = fit(write_table(tmp_path / "t.csv", ["v", "f", "ap", "life [min]"], rows))
    assert values(found) == pytest.approx(values(fit(LATHE)))
    assert found["r_squared"] == pytest.approx(fit(LATHE)["r_squared"], abs=0.005)


def test_three_tests_are_an_exact_fit(tmp_path):
    table = write_table(tmp_path / "t.csv", HEADERS,
                        [[100, 0.2, 64], [200, 0.2, 4], [100, 0.4, 16]])
    found = fit(table, "-o", tmp_path / "model.toml")
    assert list(values(found).values())[1:] == pytest.approx([-4, -2])
    assert set(values(found, "standard_error").values()) == {None}
    assert any("no error estimate" in warning for warning in found["warnings"])
    assert solve(job_with(tmp_path, "model.toml"))["tool_life_time"] == pytest.approx((4 - 1) * 3)


def test_a_power_law_scales_with_machinability_and_corrections(tmp_path):
    fit(LATHE, "-o", tmp_path / "model.toml")
    job = job_with(tmp_path, "model.toml")
    speed = solve(job)["spindle_speed"]
    assert solve(job, "--machinability=0.5")["spindle_speed"] == pytest.approx(0.5 * speed)
    assert solve(job, "--set=corrections.skin={ speed = 0.8 }")["spindle_speed"] == pytest.approx(
        0.8 * speed)
    assert not solve(job, "--spindle-speed=1600", "--feed=0.3")["extrapolated"]
    assert solve(job, "--spindle-speed=800", "--feed=0.3")["extrapolated"]


@pytest.mark.parametrize("options", [["--law=bell"], ["--law=power"], ["--uncertainty"]])
def test_a_job_predicts_what_the_fit_does(tmp_path, options):
    found = fit(DRILLS, "-o", tmp_path / "model.toml", *options)
    job = job_with(tmp_path, "drilling/hss-stainless", "model.toml", turning=False)
    for row in found["residuals"][:3]:
        answer = solve(job, *(f"--{key.replace('_', '-')}={row[key]}"
                              for key in ("diameter", "spindle_speed", "feed")), status=None)
        assert answer["tool_life"] == pytest.approx(row["fitted"], rel=1e-7)


def test_the_stored_model_is_still_read_and_still_written(tmp_path):
    stored = solve(job_with(tmp_path, DATA / "fit" / "drill-model.toml", turning=False))
    fit(DRILLS, "--uncertainty", "--reliable-life=20 min", "-o", tmp_path / "model.toml")
    fresh = solve(job_with(tmp_path, "model.toml", turning=False))
    assert stored["binding"] == fresh["binding"] == ["reliable_life"]
    for name in ("spindle_speed", "feed", "cost"):
        assert stored[name] == pytest.approx(fresh[name], rel=1e-5)


def test_the_fits_uncertainty_reaches_the_optimum(tmp_path):
    """With the feed at its limit, the best life is (m - 1)·C/D, and the speed follows from it."""
    fit(LATHE, "--uncertainty", "-o", tmp_path / "model.toml")
    cutatlas("run", job_with(tmp_path, "model.toml"), "-o", tmp_path / "atlas.h5")
    v, S, t, life = np.log(lathe_columns())
    design = np.column_stack([np.ones_like(v), v, S, t])
    best, (squares,), *_ = np.linalg.lstsq(design, life, rcond=None)
    variance = squares / 14 * (stats.t.ppf(0.975, 14) / stats.norm.ppf(0.975))**2
    c, m, p, q = np.random.default_rng(1).multivariate_normal(
        best, variance * np.linalg.inv(design.T @ design), 100000).T
    speeds = np.exp((np.log((-m - 1) * 3) - c - p * math.log(0.4) - q * math.log(2)) / m)
    with h5py.File(tmp_path / "atlas.h5") as atlas:
        found = atlas["quantile_spindle_speed"][:].ravel() * math.pi * 60 / 1000
    assert found == pytest.approx(np.quantile(speeds, [0.05, 0.5, 0.95]), rel=3e-3)


def test_nine_tools_in_ten_becomes_a_limit(tmp_path):
    found = fit(LATHE, "--reliable-life=30 min", "-o", tmp_path / "model.toml")
    answer = solve(job_with(tmp_path, "model.toml"))
    assert "reliable_life" in answer["binding"] and found["reliable_share"] < 1
    assert answer["tool_life_time"] * found["reliable_share"] == pytest.approx(30, rel=1e-5)


def test_a_new_material_and_a_new_condition(tmp_path):
    base = "drilling/hss-stainless"
    job = job_with(tmp_path, base, turning=False)
    cutatlas("plan", job, "--design=3x3", "--set=corrections.x={ speed = 0.7, feed = 0.7 }", "-o",
             tmp_path / "t.csv")
    table = fill_in(tmp_path / "t.csv", lambda row: published_life(*regime_of(row), k=0.6))
    wanted = solve(job, "--machinability=0.6")["spindle_speed"]
    for option in ("--material=Duplex", "--correction=dry"):
        found = fit(table, "--base", base, option, "-o", tmp_path / "model.toml", "--force")
        assert list(values(found).values()) == pytest.approx([0.6] * len(values(found)))
        for fragments in (["model.toml"], [base, "model.toml"]):
            assert solve(job_with(tmp_path, *fragments, turning=False))[
                "spindle_speed"] == pytest.approx(wanted)


def test_a_correction_is_measured_from_the_base_jobs_own_material(tmp_path):
    rows = [[6, n, S, published_life(6, n, S, k=0.4)] for n in (200, 300, 400)
            for S in (0.03, 0.05)]
    table = write_table(tmp_path / "t.csv", ["d", "n", "S", "tool_life"], rows)
    found = fit(table, "--base", CASES / "drilling-paper.toml", "--set=grid.machinability=0.5",
                "--set=corrections.dry={ speed = 0.3, feed = 0.3 }", "--correction=dry")
    assert values(found) == pytest.approx({"speed": 0.8, "feed": 0.8})
    done = cutatlas("fit", table, "--base", CASES / "drilling-handbook.toml", "--correction=dry",
                    status=2)
    assert "--machinability" in done.stderr


@pytest.mark.parametrize("law, force", [
    ("linear", lambda v, S, t: 900 - v + 2000 * S + 300 * t),
    ("power", lambda v, S, t: 6560 * S**0.9 * t**1.1 / v**0.3),
    ("quadratic", lambda v, S, t: 500 + 4000 * S * t - 40 * t * t + 0.002 * v * v)])
def test_a_response_gets_the_law_that_made_it(tmp_path, law, force):
    rows = [[v, S, t, force(v, S, t) / 1000] for v in (200, 300, 400) for S in (0.1, 0.2, 0.4)
            for t in (1, 2, 3)]
    found = fit(write_table(tmp_path / "t.csv", ["vc", "fn", "ap", "Fc [kN]"], rows), "-o", tmp_path
                / "force.toml")
    assert found["law"] == law
    answer = solve(job_with(tmp_path, "turning/carbide-steel", "force.toml"))
    assert answer["cutting_force"] == pytest.approx(
        force(answer["cutting_speed"], answer["feed"], 2))


def test_a_job_is_sampled_for_a_power_law(tmp_path):
    job = CASES / "turning-chip.toml"
    found = fit(job, "--response=radial_force", "--law=power", "--feed=0.1..0.3", "-o", tmp_path
                / "force.toml")
    assert values(found)["depth_exponent"] == pytest.approx(1) and found["r_squared"] > 0.999
    regime = ["--depth=2", "--spindle-speed=1200", "--feed=0.15"]
    simple = solve(job_with(tmp_path, "turning/carbide-steel", "force.toml"), *regime)
    assert simple["radial_force"] == pytest.approx(solve(job, *regime, status=None)["radial_force"],
                                                   rel=0.03)


def test_a_factor_that_never_varies_gets_no_term(tmp_path):
    found = fit(write_table(tmp_path / "t.csv", HEADERS,
                            [[100, 0.2, 60], [140, 0.2, 17], [200, 0.2, 4]]))
    assert list(values(found)) == ["ln_constant", "cutting_speed_exponent"]
    assert any("feed never varies" in warning for warning in found["warnings"])


def test_a_law_in_the_spindle_speed_asks_for_its_diameter(tmp_path):
    table = write_table(tmp_path / "t.csv", ["n", *HEADERS[1:]],
                        [[500, 0.1, 60], [900, 0.1, 7], [500, 0.2, 20]])
    assert "no diameter" in cutatlas("fit", table).stderr
    assert fit(table, "--diameter=8")["tested"]["diameter"] == [8, 8]


@pytest.mark.parametrize("rows, words", [
    ([[100, 0.1, 60], [150, 0.15, 20], [200, 0.2, 5], [300, 0.3, 1]], "vary together"),
    ([[100, 0.1, 60], [100, 0.1, 50], [100, 0.1, 55]], "never vary"),
    ([[100, 0.1, 60], [150, 0.2, 20]], "at least 3 finished tests"),
    ([[100, 0.1, ">60"], [150, 0.2, ">20"], [200, 0.1, ">9"]], "3 stopped early"),
    ([[100, 0.1, ">60"], [200, 0.1, 9], [200, 0.2, 5], [200, 0.3, 3]], "do not fix")])
def test_a_law_that_the_tests_do_not_fix_is_not_written(tmp_path, rows, words):
    table = write_table(tmp_path / "t.csv", HEADERS, rows)
    assert words in cutatlas("fit", table, "-o", tmp_path / "model.toml", status=2).stderr
    assert not (tmp_path / "model.toml").exists()


def test_the_page_has_every_test_and_keeps_names_as_text(tmp_path):
    table = tmp_path / '<b>"x".csv'
    table.write_bytes(DRILLS.read_bytes())
    fit(table, "--plots", tmp_path / "fit.html", "-o", tmp_path / "model.toml")
    page = (tmp_path / "fit.html").read_text("utf-8")
    assert "<b>" not in page and not re.search(r"\bnan\b|https?:|<script", page)
    figure = next(part for part in page.split("<figure>") if "Measured against fitted" in part)
    assert figure.count('class="mark') == len(read_rows(DRILLS))
    assert solve(job_with(tmp_path, "model.toml", turning=False))["status"] == "optimal"
