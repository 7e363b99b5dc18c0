"""The explorer, in Chromium. After each test the console is empty and nothing has been fetched."""
import functools
import math
import time
from xml.etree import ElementTree

import h5py
import numpy as np
import pytest
from selenium.webdriver import ActionChains, Keys

from browser import Explorer, number, start_chromium
from harness import CASES, INPUTS, cutatlas, solve

HANDBOOK = CASES / "drilling-handbook.toml"
POLYNOMIALS = CASES / "drilling-polynomials.toml"
GEARBOX = INPUTS / "drilling-gearbox.toml"
SHAFT = INPUTS / "turning-shaft.toml"
PRICES = CASES / "study-prices.toml"
UNCERTAIN = ("study.samples=256", "study.uncertain.economics.tool_price="
             '{distribution = "uniform", min = 20, max = 200}',
             'study.uncertain.economics.machine_rate={distribution = "uniform", min = 1, max = 3}')


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("report")


@pytest.fixture(scope="module")
def chromium(folder):
    driver = start_chromium(folder)
    yield driver
    driver.quit()


@pytest.fixture
def page(chromium):
    explorer = Explorer(chromium)
    yield explorer
    assert explorer.complaints() == []


@pytest.fixture(scope="module")
def made(folder):
    """The page of a job, made once. Its atlas lies beside it."""
    @functools.cache
    def make(job, *settings, options=()):
        atlas = folder / f"{len(list(folder.glob('*.h5')))}.h5"
        cutatlas("run", job, "-o", atlas, *sets("output.surfaces=[]", *settings))
        cutatlas("report", atlas, "-o", atlas.with_suffix(".html"), *options)
        return atlas.with_suffix(".html")
    return make


def sets(*settings):
    return [word for setting in settings for word in ("--set", setting)]


def flags(place):
    return [word for name, value in place.items() for word in (f"--{name}", value)]


def assert_shown(shown, answer, share):
    assert {"spindle_speed", "feed", "tool_life", "cost"} <= shown.keys()
    assert shown == pytest.approx({name: answer[name] for name in shown}, rel=share)


def test_the_main_job_fits_whole_in_ten_megabytes(page, made):
    assert made(HANDBOOK).stat().st_size <= 10_000_000
    page.open(made(HANDBOOK))
    assert len(page.each("#pick-machinability option")) == 17
    assert len(page.each("#pick-diameter option")) == 75
    assert page.each("body > header .notice") == []


@pytest.mark.parametrize("job, place", [
    (HANDBOOK, {"machinability": 0.6, "diameter": 27.5}),
    (GEARBOX, {"machinability": 0.8, "diameter": 8.5}),
    (SHAFT, {"machinability": 1, "diameter": 45, "depth": 1}),
], ids=["drilling", "gearbox", "turning"])
def test_shown_values_equal_those_of_solve(page, made, job, place):
    page.open(made(job), **place)
    answer = solve(job, *flags(place))
    assert_shown(page.figures(1), answer, 5e-5)
    assert len(page.each("#summary li")) == len(answer["binding"])

    page.find("#map .plot").send_keys(Keys.ARROW_LEFT * 6, Keys.ARROW_DOWN * 3)
    pointed = page.figures(2)
    regime = {"spindle-speed": pointed["spindle_speed"], "feed": pointed["feed"]}
    assert pointed["spindle_speed"] < answer["spindle_speed"]
    assert_shown(pointed, solve(job, *flags(place), *flags(regime), status=None), 1e-3)


def test_the_pointer_reads_the_regime_under_it(page, made):
    page.open(made(POLYNOMIALS))
    readings = []
    for x, y in [(-100, 100), (150, 100), (150, -100)]:
        ActionChains(page.driver, duration=0).move_to_element_with_offset(
            page.find("#map .plot"), x, y).perform()
        readings.append((page.figures(2)["spindle_speed"], page.figures(2)["feed"]))
    (slow, fine), (fast, same_feed), (same_speed, coarse) = readings
    assert slow < fast == same_speed and same_feed == fine < coarse


def test_every_control_of_the_map_changes_it(page, made):
    page.open(made(POLYNOMIALS, options=("--cells", 24)), width=700, height=600, diameter=6)
    seen = [page.plot("map")]
    switches = page.each("#map input[type=checkbox]", "node.id")
    assert {f"layer-{kind}-{name}" for kind in ("of", "line")
            for name in ("thrust", "torque", "temperature")} < set(switches)
    for switch in switches:
        page.click(f"#{switch}")
        seen.append(page.plot("map"))
    for menu, index in [("plane", 1), ("plane", 2), ("plane", 3), ("pick-diameter", 2),
                        ("pick-machinability", 0)]:
        page.choose(menu, index)
        seen.append(page.plot("map"))
    assert len(set(seen)) == len(seen)
    assert not any("NaN" in plot for plot in seen)
    assert page.text("#map .x-title") == "Cutting speed, m/min"
    assert page.text("#map .y-title") == "Feed rate, mm/min"
    assert_shown(page.figures(1), solve(POLYNOMIALS, "--diameter", 8, "--machinability", 0.8), 5e-5)


def test_a_point_of_the_trend_leads_to_its_slice(page, made):
    page.open(made(POLYNOMIALS), diameter=6)
    assert "Tested range" in page.text("#trend .legend")
    page.find("#trend .plot").send_keys(Keys.ARROW_RIGHT * 2, Keys.ENTER)
    page.settle()
    assert page.text("#pick-diameter option:checked") == "8 mm"


def test_steps_and_polygons_are_drawn(page, made):
    page.open(made(GEARBOX))
    assert len(page.each("#map [data-layer=step]")) > 4
    assert "AISI 321" in page.text("#pick-machinability option:checked")
    page.open(made(SHAFT))
    assert page.find("#log-axes").is_selected()
    assert page.each("#map [data-layer=polygon]", "node.getTotalLength()")[0] > 100


def test_a_point_with_no_optimum_says_why(page, made):
    clash = 'limits.slow="n <= 500"', 'limits.fast="n >= 900"'
    page.open(made(CASES / "drilling-paper.toml", *clash))
    assert "No feasible regime" in page.text("#summary")
    assert sorted(page.each("#summary li b")) == ["Fast", "Slow"]
    assert page.figures(1) == {}
    page.open(made(CASES / "turning-unbounded.toml"))
    assert "No optimum" in page.text("#summary")


def test_a_users_text_stays_text_on_the_page_and_in_a_saved_plot(page, made, folder):
    title = "</script><img src=x onerror=alert(1)><!-- & $&"
    page.open(made(GEARBOX, f'title="{title}"', 'materials={"=1+1" = 1, "</script>" = 0.5}',
                   'economics.currency="<b>"', "grid.diameter=8"), machinability=0.5)
    assert page.driver.title == page.text("h1") == title
    assert {"=1+1", "</script>"} <= set(page.text("#pick-machinability option").split())
    assert page.each("img, td b, th b") == []

    page.click("#map button")
    for _ in range(600):
        if (folder / "map.svg").exists():
            break
        time.sleep(0.05)
    saved = ElementTree.parse(folder / "map.svg").getroot()
    assert saved.tag == "{http://www.w3.org/2000/svg}svg"
    assert all(words in "".join(saved.itertext()) for words in ("</script>", "Optimum", "<b>"))


def test_inches_and_russian_on_a_narrow_screen(page, made):
    page.open(made(PRICES, *UNCERTAIN, options=("--units", "inch", "--language", "ru")), width=360,
              machinability=1)
    answer = solve(PRICES, "--machinability", 1, "--diameter", 4.2)
    assert page.figures(1)["feed"] == pytest.approx(answer["feed"] / 25.4, rel=5e-5)
    assert "Карта режимов" in page.text("h2")
    assert page.each("html", "node.scrollWidth <= node.clientWidth") == [True]


def test_a_page_with_no_room_for_all_says_so_and_options_pick(page, made, tmp_path):
    atlas, small = made(HANDBOOK).with_suffix(".h5"), tmp_path / "small.html"
    assert "of 1,275 points" in cutatlas("report", atlas, "-o", small, "--size", 1).stderr
    assert small.stat().st_size <= 1_000_000
    page.open(small)
    assert "of 75 values" in page.text("body > header .notice")
    cutatlas("report", atlas, "-o", small, "--force", "--diameter", "5..6", "--diameter", "2 cm",
             "--machinability", 1)
    page.open(small)
    assert page.text("#pick-diameter option") == "5 mm 5.5 mm 6 mm 20 mm"


def test_the_study_shows_what_solving_again_gives(page, made):
    place = {"machinability": 1, "diameter": 4.2}
    page.open(made(PRICES, *UNCERTAIN), **place)

    def read(card, *keys):
        page.find(f"#{card} .plot").send_keys(*keys)
        return page.text(f"#{card} .reading")

    def cost_with(*settings):
        return solve(PRICES, *flags(place), *sets(*settings))["cost"]

    scenario = read("heat-map", Keys.ARROW_RIGHT * 3, Keys.ARROW_UP * 2)
    assert "400" in scenario and "Machine rate 12" in scenario
    assert number(scenario.split("cost ")[1].split()[0]) == pytest.approx(
        cost_with("economics.tool_price=400", "economics.machine_rate=12"), rel=1e-3)

    bars = [read("tornado", Keys.ARROW_DOWN) for _ in page.each("#tornado .bar")[::2]]
    [bar] = [bar for bar in bars if bar.startswith("Tool price")]
    slope = math.log(cost_with("economics.tool_price=50.05") / cost_with()) / math.log(1.001)
    assert number(bar.split()[-2]) == pytest.approx(slope, rel=2e-3)

    with h5py.File(made(PRICES, *UNCERTAIN).with_suffix(".h5")) as atlas:
        leading = np.nanargmax(atlas["sobol_total"][:, 1, 0])
        index = atlas["sobol_first"][leading, 1, 0]
    assert number(read("sobol", Keys.ARROW_DOWN).split(": ")[1].split()[0]) == pytest.approx(
        index, abs=1e-3)
    assert "Robust regime" in page.text("#spread")

    for card in ("tornado", "curves", "heat-map"):
        before = page.plot(card)
        page.choose(f"{card}-show", 1)
        assert page.plot(card) != before


def test_a_limit_that_only_the_study_brings_is_named(page, made):
    job = CASES / "drilling-paper.toml"
    page.open(made(job, "study.axes.machine.spindle_speed.max=[1000, 1500, 2000]"))
    assert "At 1661 rev/min" in page.text("#curves .note")
    assert "machine's top speed → no limit binds" in page.text("#curves .note")


def test_the_atlas_holds_the_lines_of_longest_life(made):
    with h5py.File(made(POLYNOMIALS).with_suffix(".h5")) as atlas:
        assert list(atlas["line_side"]) == [-1, 1]
        for response in ("thrust", "torque", "temperature"):
            speed, feed, value = (atlas[f"{response}_line_{name}"][1, 2]
                                  for name in ("spindle_speed", "feed", "value"))
            assert value[0, 4] < atlas[f"peak_{response}"][1, 2] < value[1, 4]
            answer = solve(POLYNOMIALS, "--machinability", 1, "--diameter", 8, "--spindle-speed",
                           speed[1, 4], "--feed", feed[1, 4], status=None)
            assert answer[response] == pytest.approx(value[1, 4], rel=1e-5)
            assert answer["tool_life"] == pytest.approx(atlas["line_tool_life"][1, 2, 4], rel=1e-5)


def test_the_page_is_the_same_at_any_thread_count(made, tmp_path):
    atlas = made(GEARBOX).with_suffix(".h5")
    cutatlas("report", atlas, "-o", tmp_path / "one.html", "--threads", 1)
    assert (tmp_path / "one.html").read_bytes() == made(GEARBOX).read_bytes()


@pytest.mark.parametrize("options, words", [
    (["-o", "page.pdf"], "does not end in .html"),
    (["-o", "old.html"], "--force"),
    (["-o", "page.html", "--diameter", "7.7"], "the nearest is 8"),
    (["-o", "page.html", "--depth", "1"], "drilling job"),
    (["-o", "page.html", "--cells", "2"], "--cells"),
])
def test_bad_options_are_refused_and_nothing_is_written(made, tmp_path, options, words):
    (tmp_path / "old.html").write_text("kept")
    atlas = made(POLYNOMIALS).with_suffix(".h5")
    assert words in cutatlas("report", atlas, *options, status=2, cwd=tmp_path).stderr
    assert [path.read_text() for path in tmp_path.iterdir()] == ["kept"]
