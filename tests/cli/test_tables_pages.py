"""The handbook's pages and workbook, in Chromium and LibreOffice."""
import html
import re
import subprocess
from xml.etree import ElementTree

import openpyxl
import pytest

from handbook_judge import csv_rows
from harness import CASES, INPUTS, cutatlas, solve

TITLE = "</script></style></title><b>&P"
MATERIALS = ["=1+1", "</script>", "@SUM(A1)"]
STUDY_TABLES = {"elasticities": "Elasticities", "scenarios": "Scenarios",
                "changes": "Changes of limit", "quantiles": "Quantiles", "sobol": "Sobol indices",
                "robust": "Robust regimes"}


@pytest.fixture(scope="module")
def book(tmp_path_factory):
    """A folder with a study's atlas and its three handbooks. Its texts look like code."""
    folder = tmp_path_factory.mktemp("book")
    (folder / "job.toml").write_text(f"""
        format = 1
        title = "{TITLE}"
        include = ["drilling/hss-stainless", "machines/example-cnc", "tools/example-drills"]
        materials = {{ "{MATERIALS[0]}" = 1, "{MATERIALS[1]}" = 0.8, "{MATERIALS[2]}" = 0.6 }}
        grid.diameter = [4, 8, 30]
        economics.currency = "=2+2<i>"
        sources.note = "=3+3<u>"
        output.surfaces = []
        study.samples = 64
        study.axes.machine.power = [0.1, 11]
        study.uncertain.economics.machine_rate = {{ distribution = "uniform", min = 0.5, max = 2 }}
        """)
    cutatlas("run", "job.toml", "-o", "a.h5", cwd=folder)
    for ending in ("csv", "html", "xlsx"):
        cutatlas("tables", "a.h5", "-o", f"t.{ending}", cwd=folder)
    return folder


def workbook(job, path, *options):
    cutatlas("tables", job, "-o", path, *options)
    return openpyxl.load_workbook(path)


def row_of(sheet, label):
    [row] = [row for row in sheet.values if row[0] == label]
    return [value for value in row[1:] if value is not None]


def a4_pages(folder):
    """The text of each page that Chromium prints of t.html."""
    def run(*command):
        return subprocess.check_output(command, cwd=folder, encoding="utf-8", timeout=300)

    run("chromium", "--headless", "--no-sandbox", "--disable-gpu", "--no-pdf-header-footer",
        "--disable-background-networking", "--disable-pdf-tagging",
        f"--user-data-dir={folder / 'profile'}", "--print-to-pdf=t.pdf", "t.html")
    pages = run("pdftotext", "-layout", "t.pdf", "-").split("\f")[:-1]
    assert run("pdfinfo", "-l", "99", "t.pdf").count("(A4)") == len(pages)
    return pages


def test_libreoffice_sees_numbers_texts_and_print_areas(book):
    subprocess.run(["soffice", f"-env:UserInstallation={(book / 'profile').as_uri()}", "--headless",
                    "--convert-to", "fods", "t.xlsx"], cwd=book, check=True, timeout=300)
    document = ElementTree.parse(book / "t.fods")

    def attributes(element):
        return {key.partition("}")[2]: value for key, value in element.attrib.items()}

    sheets = {attributes(sheet)["name"]: sheet for sheet in document.iterfind(".//{*}table")}
    assert len(sheets) == 4 + len(STUDY_TABLES)
    for sheet in sheets.values():
        assert attributes(sheet)["print-ranges"]
        assert not any("formula" in attributes(cell) for cell in sheet.iter())
    rows = [[attributes(cell).get("value") or "".join(cell.itertext()).strip() for cell in row]
            for row in sheets["Regimes"].iterfind(".//{*}table-row")]
    for cells, row in zip(rows[1:], csv_rows(book / "t.csv")):
        assert cells[0] == row["material"].lstrip("'")
        assert [row["spindle_speed"], row["feed"]] in [cells[4:6], cells[5:7]]
    texts = {"".join(cell.itertext()).strip() for cell in sheets["Regimes"].iter()
             if attributes(cell).get("value-type") == "string"}
    assert set(MATERIALS) < texts and not any(re.fullmatch(r"[\d.,]+", text) for text in texts)


def test_every_sheet_freezes_its_head_and_prints_on_a4(book):
    for sheet in openpyxl.load_workbook(book / "t.xlsx"):
        assert sheet.sheet_view.pane.state == "frozen" and sheet.sheet_view.pane.ySplit >= 1
        assert sheet.print_title_rows and sheet.page_setup.paperSize == 9
        assert sheet.oddFooter.left.text == TITLE.replace("&", "&&")


def test_text_stays_text_in_the_page_and_the_csv(book):
    page = (book / "t.html").read_text("utf-8")
    assert not re.search("</?(script|b|i|u)>", page)
    assert page.count("</style>") == page.count("</title>") == 1
    assert all(text in html.unescape(page) for text in [TITLE, *MATERIALS, "=2+2<i>", "=3+3<u>"])
    assert {row["material"] for row in csv_rows(book / "t.csv")} == {
        "'=1+1", "</script>", "'@SUM(A1)"}


@pytest.mark.parametrize("table", STUDY_TABLES)
def test_a_studys_table_is_the_same_in_csv_and_workbook(table, book):
    cutatlas("tables", "a.h5", "-o", f"{table}.csv", "--table", table, cwd=book)
    listed = csv_rows(book / f"{table}.csv")
    stored = list(openpyxl.load_workbook(book / "t.xlsx")[STUDY_TABLES[table]].values)[3:]
    assert listed
    for row, cells in zip(listed, stored, strict=True):
        for (name, text), cell in zip(row.items(), cells, strict=True):
            if name == "extrapolated":
                assert (cell == "yes") == (text == "1")
            elif re.fullmatch(r"-?[\d.]+(e-\d+)?", text):
                assert cell == pytest.approx(float(text), rel=1e-9)
            assert not text.startswith(("=", "@"))


def test_a_scenario_is_what_solve_gives(book):
    cutatlas("tables", "a.h5", "-o", "s.csv", "--table", "scenarios", cwd=book)
    for row in csv_rows(book / "s.csv")[-4:]:
        best = solve(book / "job.toml", "--machinability", row["machinability"], "--diameter",
                     row["diameter"], "--set", f"machine.power={row['machine.power']}")
        assert float(row["cost"]) == pytest.approx(best["cost"], rel=1e-7)


def test_a_changed_job_has_no_stored_study(book):
    change = ["--set", "economics.regrinds=2"]
    cutatlas("tables", "a.h5", "-o", "x.csv", "--table", "sobol", *change, status=2, cwd=book)
    assert "left out" in cutatlas("tables", "a.h5", "-o", "x.xlsx", *change, cwd=book).stderr
    assert len(openpyxl.load_workbook(book / "x.xlsx").sheetnames) == 4


def test_the_summary_holds_the_marked_rows(book):
    marked = [row for row in csv_rows(book / "t.csv") if row["optimum"] == "1"]
    summary = openpyxl.load_workbook(book / "t.xlsx")["Summary"]
    for diameter in (4, 8, 30):
        assert row_of(summary, diameter) == pytest.approx(
            [float(row[name]) for row in marked if float(row["diameter"]) == diameter
             for name in ("spindle_speed", "feed", "tool_life_time", "cost")])


def test_corrections_lead_to_the_floating_index(tmp_path):
    sheet = workbook(CASES / "drilling-corrections.toml", tmp_path / "t.xlsx")["Corrections"]
    weight = 1.59 / (1.59 + 1.36)
    for label, speed, feed in [("All together", 0.75 * 0.85, 0.8), ("Forged skin", 0.8, 1),
                               ("Hole 8 diameters deep", 0.6, 0.75)]:
        ratio = speed**weight * feed**(1 - weight)
        assert row_of(sheet, label) == pytest.approx(
            [speed, feed, ratio, ratio, 0.6 * ratio, ratio])


def test_corrections_of_a_power_law_scale_the_machinability(tmp_path):
    sheet = workbook(INPUTS / "turning-shaft.toml", tmp_path / "t.xlsx")["Corrections"]
    assert row_of(sheet, "Cast skin") == pytest.approx([0.85, 1, 0.6 * 0.85, 0.85])
    assert not any("Hole" in str(row[0]) for row in sheet.values)


def test_the_front_page_has_model_source_machine_and_prices(tmp_path):
    sheet = workbook(INPUTS / "drilling-gearbox.toml", tmp_path / "t.xlsx")["Front page"]
    assert row_of(sheet, "Longest life A, mm") == ["4112 * k * d^0.43"]
    assert row_of(sheet, "Power, kW") == [4] and row_of(sheet, "Machine rate, EUR/h") == [45]
    assert "10.17212/1994-6309-2015-4-6-17" in str(list(sheet.values))


@pytest.mark.parametrize("job", ["drilling-gearbox", "turning-shaft"])
def test_russian_ladders_have_no_english(job, tmp_path):
    cutatlas("tables", INPUTS / f"{job}.toml", "-o", tmp_path / "t.html", "--language", "ru",
             "--set", "economics.currency='RUB'")
    ladders = (tmp_path / "t.html").read_text("utf-8").partition('id="ladders">')[2]
    text = html.unescape(re.sub("<h2>.*?</h2>|<.*?>", " ", ladders))
    assert not re.findall(r"[a-z]{2,}|\d\.\d", text) and "об/мин" in text


@pytest.mark.parametrize("job, language", [("drilling-gearbox", "en"), ("turning-shaft", "ru")])
def test_it_prints_on_a4_with_nothing_cut_off(job, language, tmp_path):
    for ending in ("csv", "html"):
        cutatlas("tables", INPUTS / f"{job}.toml", "-o", tmp_path / f"t.{ending}",
                 "--language", language)
    pages = a4_pages(tmp_path)
    assert re.match(r"\s*(Summary|Сводная)", pages[1])
    assert re.match(r"\s*(Corrections|Поправки)", pages[2])
    assert all(re.search("rev/min|об/мин", page) for page in pages[3:])
    printed = "".join(pages[3:]).replace(",", ".")
    for row in csv_rows(tmp_path / "t.csv"):
        assert re.search(rf"{row['spindle_speed']}[.0]* +{row['feed']}", printed)
        assert all(word in printed for word in re.findall(r"\w+", row["note"]))


def test_the_fullest_summary_is_one_page(tmp_path):
    page = tmp_path / "t.html"
    cutatlas("tables", INPUTS / "drilling-gearbox.toml", "-o", page, "--language", "ru",
             "--set", "grid.diameter={from=3, to=26.75, step=0.25}")
    page.write_text(page.read_text("utf-8").partition('<table class="ladders"')[0], "utf-8")
    summary, = [text for text in a4_pages(tmp_path) if "Сводная" in text]
    assert "48 из 96" in summary
