"""The ladders of `cutatlas tables`, judged by formulas of our own."""
import itertools
import re
import resource
import shutil

import h5py
import pytest

from handbook_judge import JUDGES, csv_rows, html_rows, sheet_rows
from harness import CASES, INPUTS, cutatlas, solve

NO_SURFACES = ["--set", "output.surfaces=[]"]


@pytest.fixture(scope="module")
def atlases(tmp_path_factory):
    folder = tmp_path_factory.mktemp("atlases")
    for name in JUDGES:
        cutatlas("run", INPUTS / f"{name}.toml", "-o", folder / f"{name}.h5", *NO_SURFACES)
    return {name: folder / f"{name}.h5" for name in JUDGES}


def tables(source, path, *options):
    cutatlas("tables", source, "-o", path, *options)
    return path


def judge(name, row, length=1):
    """The row's true figures, once it is found feasible."""
    k, n = float(row["machinability"]), float(row["spindle_speed"])
    d, t, feed = (length * float(row.get(key, 0)) for key in ("diameter", "depth", "feed"))
    true, limits = JUDGES[name](k, d, t, n, feed)
    assert all(lesser <= greater * (1 + 1e-9) for lesser, greater in limits), (row, limits)
    return true


def ladders(rows):
    size = ("machinability", "diameter", "depth")
    return [list(rungs) for _, rungs in itertools.groupby(rows, lambda r: [*map(r.get, size)])]


@pytest.mark.parametrize("name", JUDGES)
def test_every_printed_row_is_feasible_and_true(name, atlases, tmp_path):
    listed = [row for row in csv_rows(tables(atlases[name], tmp_path / "t.csv")) if row["rung"]]
    printed = list(html_rows(tables(atlases[name], tmp_path / "t.html")))
    stored = sheet_rows(tables(atlases[name], tmp_path / "t.xlsx"))
    assert len(listed) > 50
    for in_csv, in_page, in_sheet in zip(listed, printed, stored, strict=True):
        true = judge(name, in_csv)
        assert judge(name, in_page) == judge(name, in_sheet) == true
        untested = true.pop("extrapolated")
        assert in_csv["extrapolated"] == str(int(untested))
        marked = in_sheet.get("untested") or in_sheet.get("out_of_range")
        assert bool(in_page["untested"]) == bool(marked) == untested
        assert in_page["regime"].startswith("★") == (in_csv["optimum"] == "1")
        assert bool(in_page["limit_reached"]) == bool(in_csv["binding"])
        for quantity, value in true.items():
            assert abs(float(in_csv[quantity]) / value - 1) < 1e-8
            assert abs(in_sheet[quantity] / value - 1) < 1e-6
        del true["part_time"]  # A page has no room for it.
        for quantity, value in true.items():
            places = len(in_page[quantity].partition(".")[2])
            assert abs(float(in_page[quantity]) - value) <= 0.50001 * 10**-places


@pytest.mark.parametrize("name", JUDGES)
def test_a_ladder_trades_life_for_speed_and_marks_the_optimum(name, atlases, tmp_path):
    with h5py.File(atlases[name]) as atlas:
        exact, statuses = atlas["optimum_cost"][...].ravel(), atlas["optimum_status"][...].ravel()
    rows = csv_rows(tables(atlases[name], tmp_path / "t.csv"))
    for ladder, least, status in zip(ladders(rows), exact, statuses, strict=True):
        if status != 0:
            [row] = ladder
            assert row["status"] == "infeasible" and row["conflict"] and "No regime" in row["note"]
            assert row["spindle_speed"] == row["feed"] == row["cost"] == ""
            continue
        for slow, fast in itertools.pairwise(ladder):
            assert float(slow["feed_rate"]) < float(fast["feed_rate"])
            assert float(slow["tool_life"]) > float(fast["tool_life"])
        [cost] = [float(row["cost"]) for row in ladder if row["optimum"] == "1"]
        assert cost == min(float(row["cost"]) for row in ladder)
        assert least * (1 - 1e-8) <= cost <= least * 1.01


@pytest.mark.parametrize("name", JUDGES)
def test_inches_are_feasible_as_printed(name, atlases, tmp_path):
    path = tables(atlases[name], tmp_path / "t.csv", "--units", "inch")
    assert {"diameter [in]", "feed [in/rev]", "cutting_speed [ft/min]", "power [hp]"} < set(
        path.read_text("utf-8").partition("\n")[0].split(","))
    rows = [row for row in csv_rows(path) if row["rung"]]
    pages = html_rows(tables(atlases[name], tmp_path / "t.html", "--units", "inch"))
    for row, printed in zip(rows, pages, strict=True):
        true = judge(name, row, 25.4)
        assert abs(float(row["cutting_speed"]) * 0.3048 / true["cutting_speed"] - 1) < 1e-8
        lever = 25.4 if "gearbox" in name else 1  # A metric gearbox keeps its own figures too.
        assert abs(float(printed["feed"]) / lever / float(row["feed"]) - 1) < 1e-11


@pytest.mark.parametrize("options, digits", [
    ([], 3),
    (["--units", "inch", "--set", "grid.diameter={series='fractional', from=3, to=30}"], 4),
    (["--units", "inch", "--set", "grid.diameter=['31/64 in', '1/2 in']",
      "--set", "tables.life_fractions=[0.85]"], 4)])
def test_settings_are_round(options, digits, atlases, tmp_path):
    for row in csv_rows(tables(atlases["drilling-handbook"], tmp_path / "t.csv", *options)):
        for setting in (row["spindle_speed"], row["feed"]):
            assert len(setting.replace(".", "").strip("0")) <= digits, row


def test_solve_agrees_with_the_marked_row(tmp_path):
    job = CASES / "drilling-paper.toml"
    [best] = [row for row in csv_rows(tables(job, tmp_path / "t.csv")) if row["optimum"] == "1"]
    given = solve(job, "--spindle-speed", best["spindle_speed"], "--feed", best["feed"])
    assert abs(float(best["spindle_speed"]) - 1660) <= 10
    for quantity in ("tool_life", "cost", "part_time"):
        assert float(best[quantity]) == pytest.approx(given[quantity], rel=1e-9)


@pytest.mark.parametrize("ending", ["csv", "html", "xlsx"])
def test_the_bytes_depend_on_the_job_alone(ending, atlases, tmp_path):
    one = tables(atlases["drilling-handbook"], tmp_path / f"a.{ending}", "--threads", 1)
    many = tables(INPUTS / "drilling-handbook.toml", tmp_path / f"b.{ending}", "--threads", 3)
    assert one.read_bytes() == many.read_bytes()


def test_set_solves_again(atlases, tmp_path):
    path = tables(atlases["drilling-handbook"], tmp_path / "t.csv", "--set", "machine.power=1")
    assert 0.79 < max(float(row["power"]) for row in csv_rows(path)) <= 0.8


def test_no_surface_is_read(tmp_path):
    atlas = tmp_path / "a.h5"
    cutatlas("run", CASES / "drilling-paper.toml", "-o", atlas)
    before = tables(atlas, tmp_path / "before.html").read_bytes()
    with h5py.File(atlas) as file:
        chunks = [file[name].id.get_chunk_info(0) for name in ("tool_life", "cost", "violations")]
    with open(atlas, "r+b") as file:
        for chunk in chunks:
            file.seek(chunk.byte_offset)
            file.write(bytes(chunk.size))
    cutatlas("verify", atlas, status=1)
    assert tables(atlas, tmp_path / "after.html").read_bytes() == before


def test_a_stored_optimum_that_breaks_a_limit_is_never_printed(atlases, tmp_path):
    atlas = shutil.copy(atlases["turning-shaft"], tmp_path)
    with h5py.File(atlas, "r+") as file:
        file["optimum_feed"][0, 0, 0] = 2
    assert "verify" in cutatlas("tables", atlas, "-o", tmp_path / "t.csv", status=1).stderr
    assert not (tmp_path / "t.csv").exists()


@pytest.mark.parametrize("case, change, status, advice", [
    ("turning-unbounded", "objective='cost'", "unbounded", "add a feed"),
    ("drilling-paper", "objective='feed_rate'", "no_life_limit", "add a life limit")])
def test_no_regime_where_there_is_no_advice(case, change, status, advice, tmp_path):
    for ending in ("csv", "html", "xlsx"):
        done = cutatlas("tables", CASES / f"{case}.toml", "-o", tmp_path / f"t.{ending}",
                        "--set", change)
        assert advice in done.stderr
    [row] = csv_rows(tmp_path / "t.csv")
    assert (row["status"], row["spindle_speed"], row["feed"]) == (status, "", "")
    assert not list(html_rows(tmp_path / "t.html")) and not sheet_rows(tmp_path / "t.xlsx")
    assert row["note"] in (tmp_path / "t.html").read_text("utf-8")


def test_names_of_materials_and_sizes(atlases, tmp_path):
    rows = csv_rows(tables(atlases["drilling-gearbox"], tmp_path / "t.csv"))
    assert {(row["material"], row["machinability"]) for row in rows} == {
        ("AISI 321", "1"), ("Tough stainless", "0.8"), ("Heat-resistant", "0.6")}
    assert {row["size"] for row in rows if row["diameter"] == "8.5"} == {"M10 tap"}
    path = tables(CASES / "drilling-paper.toml", tmp_path / "n.csv", "--units", "inch",
                  "--set", "grid.diameter=['#7', 'F', '5/16 in']")
    assert {(row["size"], row["diameter"]) for row in csv_rows(path)} == {
        ("#7", "0.201"), ("F", "0.257"), ("5/16 in", "0.3125")}


def test_semicolons_change_only_the_marks(atlases, tmp_path):
    atlas = atlases["turning-shaft"]
    european = csv_rows(tables(atlas, tmp_path / "s.csv", "--semicolons"), delimiter=";")
    assert [{key: re.sub(r"(\d),(\d)", r"\1.\2", text) for key, text in row.items()}
            for row in european] == csv_rows(tables(atlas, tmp_path / "c.csv"))


@pytest.mark.parametrize("options, words", [
    (["-o", "t.pdf"], "print it to PDF"),
    (["-o", "t"], ".csv, .xlsx or .html"),
    (["-o", "t.html", "--semicolons"], "only for a .csv"),
    (["-o", "t.csv", "--table", "sobol"], "the job has no study"),
    (["-o", "t.csv", "--language", "de"], "ru")])
def test_bad_options_write_nothing(options, words, tmp_path):
    done = cutatlas("tables", CASES / "drilling-paper.toml", *options, status=2, cwd=tmp_path)
    assert words in done.stderr and not list(tmp_path.iterdir())


@pytest.mark.parametrize("ending", ["csv", "html", "xlsx"])
def test_an_old_file_survives_a_refusal_and_a_full_disk(ending, atlases, tmp_path):
    old = tmp_path / f"t.{ending}"
    old.write_text("old")
    command = ["tables", atlases["drilling-handbook"], "-o", old]
    assert "--force" in cutatlas(*command, status=2).stderr
    cutatlas(*command, "--force", status=1,
             preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (50_000, 50_000)))
    assert list(tmp_path.iterdir()) == [old] and old.read_text() == "old"
