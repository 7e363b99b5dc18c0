"""The built-in fragments and examples: each says where it is from, and computes what it says."""
import re
import tomllib

import pytest

from harness import CASES, INPUTS, ROOT, cutatlas, solve

LIBRARY = INPUTS / "library"
FRAGMENTS = sorted(str(path.relative_to(LIBRARY).with_suffix(""))
                   for path in LIBRARY.rglob("*.toml"))
EXAMPLES = sorted(path.stem for path in INPUTS.glob("*.toml"))


def fragment(name):
    folder, name = (INPUTS, name[9:]) if name.startswith("examples/") else (LIBRARY, name)
    return tomllib.loads((folder / f"{name}.toml").read_text("utf-8"))


def test_the_list_and_the_guide_name_everything():
    listed = re.findall(r"^  (\S+)  +\S", cutatlas("library").stdout, re.MULTILINE)
    assert set(listed) >= {*FRAGMENTS, *(f"examples/{name}" for name in EXAMPLES)}
    guide = (ROOT / "docs/guide/library.md").read_text("utf-8")
    inner = re.compile("(laws|materials|operations)/.*|drilling/hole-depth|turning/line")
    assert [name for name in FRAGMENTS if not inner.fullmatch(name)
            and f"`{name}`" not in guide and f"`{name.split('/')[-1]}`" not in guide] == []


def test_an_entry_prints_as_it_is_and_a_slip_gets_a_hint():
    name = "drilling/hss-stainless"
    assert cutatlas("library", name).stdout == (LIBRARY / f"{name}.toml").read_text("utf-8")
    assert f"did you mean '{name}'" in cutatlas("library", "hss-stainless", status=2).stderr


def test_each_fragment_with_figures_states_its_source():
    figures = {"life", "machine", "material", "responses", "corrections"}
    assert [name for name in FRAGMENTS
            if figures & fragment(name).keys() and not fragment(name).get("sources")] == []


def test_each_law_states_a_range():
    lives = {name: fragment(name).get("life", {}) for name in FRAGMENTS}
    assert [name for name, life in lives.items() if life and "assumed" not in life] == []


@pytest.mark.parametrize("name", EXAMPLES)
def test_a_printed_example_runs_anywhere(name, tmp_path):
    (tmp_path / "job.toml").write_text(cutatlas("library", f"examples/{name}").stdout, "utf-8")
    done = cutatlas("run", "job.toml", "-o", "atlas.h5", "--set", "output.surfaces=[]",
                    cwd=tmp_path)
    assert "nothing uses" not in done.stderr


@pytest.mark.parametrize("name", [name for name in FRAGMENTS if "needs" in fragment(name)])
def test_a_missing_figure_is_asked_for_with_its_unit(name, tmp_path):
    folder = name.split("/")[0]
    operation = folder if folder in FRAGMENTS else "turning"
    (tmp_path / "job.toml").write_text(f"include = ['{name}']\noperation = '{operation}'")
    message = cutatlas("check", tmp_path / "job.toml", status=2).stderr
    for need, about in fragment(name)["needs"].items():
        unit = f"in {about['unit']}" if "unit" in about else "a plain number"
        has_default = need in fragment(name).get("parameters", {})
        assert has_default or f"must give '{need}', {unit}" in message
    assert "unknown name" not in message


@pytest.mark.parametrize("name", ["depth-4d", "depth-5d", "depth-6d", "depth-8d", "skin-rolled",
                                  "skin-cast", "skin-forged"])
def test_a_correction_scales_the_handbook_regime(name):
    factors, = fragment(f"corrections/{name}")["corrections"].values()
    includes = fragment("examples/drilling-stainless")["include"] + [f"corrections/{name}"]
    plain = solve("examples/drilling-stainless", "--diameter", 13)
    moved = solve("examples/drilling-stainless", "--diameter", 13, "--set", f"include={includes}")
    feed = factors.get("feed", 1)
    assert moved["feed"] / plain["feed"] == pytest.approx(feed)
    assert moved["cutting_speed"] / plain["cutting_speed"] == pytest.approx(
        factors["speed"] / feed**0.45)


@pytest.mark.parametrize("material, feed, c, q, y, m, kc1, mc", [
    ("stainless", 0.2, 3.5, 0.5, 0.45, 0.12, 2150, 0.2),
    ("steel", 0.2, 7.0, 0.4, 0.7, 0.2, 1500, 0.22),
    ("steel", 0.21, 9.8, 0.4, 0.5, 0.2, 1500, 0.22),
    ("copper", 0.3, 28.1, 0.25, 0.55, 0.125, 700, 0.27),
    ("copper", 0.31, 32.6, 0.25, 0.4, 0.125, 700, 0.27),
    ("aluminium", 0.3, 36.3, 0.25, 0.55, 0.125, 700, 0.25),
    ("aluminium", 0.31, 40.7, 0.25, 0.4, 0.125, 700, 0.25)])
def test_a_power_law_is_the_handbooks_speed_formula(material, feed, c, q, y, m, kc1, mc):
    best = solve(f"examples/drilling-{material}", "--diameter", 20, "--machinability", 0.9,
                 "--feed", feed, "--set", "parameters.feed_margin=1")
    speed = 0.9 * c * 20**q / (best["tool_life_time"]**m * feed**y)
    assert best["cutting_speed"] == pytest.approx(speed)
    specific_force = 1.6 * kc1 * (feed / 2 * 0.8571673)**-mc
    assert best["torque"] == pytest.approx(specific_force * feed * 400 / 8000)


@pytest.mark.parametrize("case, includes, point", [
    ("drilling-stepped", ["drilling/hss-stainless", "machines/2n135"], (20, 0.6)),
    ("drilling-handbook", ["drilling/hss-stainless"], (30, 1)),
    ("drilling-polynomials", ["drilling/hss-stainless", "drilling/hss-stainless-polynomials"],
     (6, 1))])
def test_fragments_give_what_the_written_out_job_gives(case, includes, point, tmp_path):
    text = (CASES / f"{case}.toml").read_text()
    held = {"drilling-stepped": "machine|limits", "drilling-handbook": "limits"}.get(case, "life")
    text = re.sub(rf"^\[(life|parameters|responses|{held})\]\n(.+\n)+", "", text, flags=re.M)
    (tmp_path / "job.toml").write_text(f"include = {includes}\n{text}")
    where = ["--diameter", point[0], "--machinability", point[1]]
    ours, theirs = solve(tmp_path / "job.toml", *where), solve(CASES / f"{case}.toml", *where)
    compared = {"spindle_speed", "feed", "cost", "torque", "thrust", "temperature"}
    for name in compared & theirs.keys():
        assert ours[name] == pytest.approx(theirs[name], rel=1e-6)


@pytest.mark.parametrize("material, fastest", [("steel", 36), ("stainless", 16), ("copper", 105),
                                               ("aluminium", 135)])
@pytest.mark.parametrize("diameter, low, high", [(0.5, 0.005, 0.01), (1, 0.01, 0.02),
                                                 (3, 0.03, 0.1), (6, 0.05, 0.2)])
def test_a_small_drill_gets_the_makers_feed_and_speed(material, fastest, diameter, low, high):
    best = solve(f"examples/drilling-{material}", "--diameter", diameter,
                 "--set", "machine.spindle_speed.max=1e6")
    assert low <= best["feed"] <= high and best["cutting_speed"] < fastest


@pytest.mark.parametrize("material, point, marked", [
    ("stainless", ["--diameter", 20], False), ("stainless", ["--diameter", 40], True),
    ("steel", ["--diameter", 20, "--machinability", 3], True),
    ("steel", ["--diameter", 20, "--feed", 0.02], True)])
def test_a_range_covers_speed_feed_and_machinability(material, point, marked):
    assert solve(f"examples/drilling-{material}", *point)["extrapolated"] is marked


def test_the_specific_force_has_its_unit():
    shown = cutatlas("solve", "examples/drilling-handbook", "--diameter", 8, "--machinability", 1)
    assert re.search(r"specific.force .* MPa", shown.stdout)
