"""The book, the wall chart and the explorer, over materials, tools and machines."""
import csv
import html
import math
import re
import subprocess

import openpyxl
import pytest

from browser import Explorer, start_chromium
from harness import CASES, DATA, cutatlas, solve

FEW = ["--set", 'grid.material=["4140", "304", "Inconel 718"]']


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("book")


@pytest.fixture(scope="module")
def drills(folder):
    cutatlas("run", "examples/book-drilling", "-o", folder / "drills.h5", *FEW,
             "--set", 'grid.diameter=[3, "1/4 in", 8.5, 20]')
    return folder / "drills.h5"


def pages_of(*arguments, to):
    """The rows of each page's tables, by the page's anchor."""
    cutatlas("tables", *arguments, "-o", to, "--force")
    text = to.read_text("utf-8")
    pages = dict(re.findall(r'<section [^>]*id="([^"]+)">(.*?)</section>', text, re.S))
    assert set(re.findall(r'href="#([^"]+)"', text)) <= set(pages)
    return {name: [[html.unescape(re.sub("<[^>]+>", "", cell))
                    for cell in re.findall("<t[hd] [^>]*>(.*?)</t[hd]>", row, re.S)]
                   for body in re.findall("<tbody>(.*?)</tbody>", page, re.S)
                   for row in re.findall("<tr[^>]*>(.*?)</tr>", body, re.S)]
            for name, page in pages.items()}


def rows_of(*arguments, to):
    cutatlas("tables", *arguments, "-o", to, "--force")
    return list(csv.DictReader(to.open(encoding="utf-8")))


def test_a_page_gives_regimes_that_hold_and_names_the_cheapest_tool(folder, drills):
    for size, _, _, *cells, cheapest in pages_of(drills, to=folder / "b.html")["section-1.2"]:
        costs = {}
        for tool, figures in {"hss": cells[:6], "carbide": cells[6:]}.items():
            speed, rate, feed, holes, seconds, costs[tool] = map(float, figures)
            given = solve(drills, "--material", 304, "--tool", tool, "--diameter", size,
                          "--spindle-speed", speed, "--feed", feed)
            assert given["violations"] == [] and given["saving_percent"] < 1.01
            assert 0.99 * speed * feed <= rate <= speed * feed * (1 + 1e-9)
            assert 0.9 * given["parts_per_edge"] <= holes <= given["parts_per_edge"]
            assert seconds == pytest.approx(60 * given["part_time"], abs=0.51)
            assert costs[tool] == pytest.approx(given["cost"], rel=0.006)
        assert cheapest.lower() == min(costs, key=costs.get)


def test_atlases_are_bound_with_contents_and_an_index(folder, drills):
    pages = pages_of(drills, "examples/book-reaming", CASES / "drilling-stepped.toml",
                     to=folder / "b.html")
    assert ["4140", "1.1", "2.3", ""] in [[row[0], *row[2:]] for row in pages["contents"]]
    index = {pair for name, rows in pages.items() if name.startswith("index")
             for row in rows for pair in zip(row[::2], row[1::2])}
    assert {("42CrMo4", "4140"), ("1.4301", "304"), ("42CrMo4 *", "4140 32 HRC")} <= index
    assert "HSS: no data" in (folder / "b.html").read_text("utf-8")
    cutatlas("tables", drills, "-o", folder / "b.xlsx")
    sheet = openpyxl.load_workbook(folder / "b.xlsx")["1.2 304"]
    row = next(row for row in sheet.iter_rows(values_only=True) if row[0] == 8.5)
    assert list(row[3:6]) == [float(cell) for cell in pages["section-1.2"][2][3:6]]


def test_the_csv_has_every_combination_from_an_atlas_or_a_job(folder, drills):
    rows = rows_of(drills, to=folder / "b.csv")
    assert len({(row["tool"], row["material"], row["diameter [mm]"]) for row in rows}) == 24
    assert {(row["tool"], row["material"]) for row in rows if row["status"] == "no_data"} == {
        ("hss", "Inconel 718")}
    anew = rows_of(drills, "--tool", "carbide", to=folder / "b.csv")
    assert anew == [row for row in rows if row["tool"] == "carbide"]
    refused = cutatlas("tables", drills, "--layout", "ladders", "-o", folder / "l.html", status=2)
    assert "--material" in refused.stderr


@pytest.mark.parametrize("units, length", [("metric", 1), ("inch", 25.4)])
def test_a_taps_feed_is_its_pitch(folder, units, length):
    job = ["examples/book-tapping", "--material", 1018, "--units", units]
    rows = pages_of(*job, to=folder / "t.html")["section-1.1"]
    pitches = {"M3": 0.5, "M8": 1.25, "M12": 1.75, "1/4-20 UNC": 1.27, "1/2-13 UNC": 25.4 / 13}
    shown = {row[0]: list(map(float, row[3:6])) for row in rows}
    for thread, pitch in pitches.items():
        speed, rate, feed = shown[thread]
        assert speed == round(speed) and feed == pytest.approx(pitch / length, rel=5e-7)
        assert rate == pytest.approx(speed * pitch / length, rel=5e-6)
    unit = "mm" if length == 1 else "in"
    for row in rows_of(*job, to=folder / "t.csv"):
        assert float(row[f"feed [{unit}/rev]"]) == pytest.approx(float(row[f"pitch [{unit}]"]),
                                                                 rel=1e-11)


def test_printed_passes_are_the_plans_and_keep_its_limits(folder):
    job = CASES / "milling-passes.toml"
    rows = rows_of(job, to=folder / "p.csv")
    for stock in (6, 7, 10):
        plan = solve(job, "--stock", stock)
        passes = [row for row in rows if float(row["stock [mm]"]) == stock]
        assert [(row["pass"], float(row["pass_depth [mm]"])) for row in passes] == [
            (one["kind"], pytest.approx(one["depth"])) for one in plan["passes"]]
        total = sum(float(row["cost"]) for row in passes)
        assert plan["cost"] * (1 - 1e-9) <= total <= 1.01 * plan["cost"]
        for row in passes:
            speed, chip = float(row["spindle_speed [rev/min]"]), float(row["feed [mm/rev]"]) / 16
            force = 534.6 * float(row["pass_depth [mm]"])**0.9 * chip**0.74 * 10
            assert force <= 8000 and force * math.pi * 0.16 * speed / 60000 <= 8
            assert 32.1 * chip**2 <= (2.5 if row["pass"] == "finish" else 25)
    assert len(pages_of(job, to=folder / "p.html")["section-1.1"]) == len(rows)


def test_an_atlas_of_passes_prints_as_its_job_does(folder):
    job = ["examples/book-passes", "--set", 'grid.material="4140"', "--set", "grid.diameter=60"]
    cutatlas("run", *job, "-o", folder / "passes.h5")
    assert rows_of(folder / "passes.h5", to=folder / "p.csv") == rows_of(*job, to=folder / "p.csv")


def test_what_is_not_proved_says_so(folder):
    for name, options in {"u.csv": [], "u.html": [], "v.html": ["--layout", "book"]}.items():
        done = cutatlas("tables", DATA / "search" / "unprovable.toml", "-o", folder / name,
                        "--set", "tables.minutes=[1e6]", *options)
        assert "not proved" in done.stderr and "not proved" in (folder / name).read_text("utf-8")


def test_the_fullest_wall_chart_is_one_page(folder):
    cutatlas("tables", "examples/book-drilling", "--layout", "chart", "--language", "ru",
             "-o", folder / "wall.html")
    subprocess.run(["chromium", "--headless=new", "--no-sandbox", "--disable-gpu",
                    "--disable-background-networking", f"--user-data-dir={folder}/profile",
                    f"--print-to-pdf={folder}/wall.pdf", folder / "wall.html"],
                   check=True, capture_output=True)
    text = subprocess.run(["pdftotext", folder / "wall.pdf", "-"], capture_output=True,
                          encoding="utf-8", check=True).stdout
    assert text.count("\f") == 1 and "Inconel" in text and "20 из 49" in text


def test_the_explorer_has_selectors_and_answers_first_on_a_phone(folder, drills):
    cutatlas("report", drills, "-o", folder / "e.html", "--cells", 24)
    page = Explorer(start_chromium(folder))
    try:
        page.open(folder / "e.html", width=390, height=700, material="304", diameter=8.5)
        for index, tool in enumerate(["hss", "carbide"]):
            page.choose("pick-tool", index)
            point = ["--material", 304, "--tool", tool, "--diameter", 8.5]
            assert page.figures(1)["cost"] == pytest.approx(solve(drills, *point)["cost"], rel=1e-4)
            speed, feed = page.each(".regime b")
            solve(drills, *point, "--spindle-speed", speed, "--feed", feed, status=0)
        top = "node.getBoundingClientRect().top + scrollY"
        assert page.each(".regime", top)[0] < min(500, page.each("#map", top)[0])
        assert "tool=carbide" in page.driver.current_url
        page.choose("pick-material", 2)
        page.choose("pick-tool", 0)
        assert "No data" in page.text("main") and page.each(".regime") == []
        assert page.complaints() == []
    finally:
        page.driver.quit()
