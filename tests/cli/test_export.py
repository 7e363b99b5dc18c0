"""Each export is read back, and its regimes recovered through the format's own units."""
import sqlite3
import xml.etree.ElementTree as ElementTree

import pytest

from harness import CASES, DATA, cutatlas, outside
from shop import (MATERIALS, MILLIMETRES, STATUSES, TITLE, assert_recovered, export, offered,
                  rows_of, run, stored)

pytest_plugins = ["shop"]

FORMATS = ["csv", "sqlite", "linuxcnc", "macro-b", "fusion", "freecad", "mtconnect"]
both_units = pytest.mark.parametrize("units", ["metric", "inch"])
both_operations = pytest.mark.parametrize("name", ["named", "turning"])


def assert_flat_table(rows, units, atlas):
    """`rows` are keyed by name, and `units` has each name's unit."""
    mm = MILLIMETRES[units["diameter"]]
    assert units["feed"] == units["diameter"] + "/rev"
    statuses = [STATUSES[optimum["status"]] for optimum in stored(atlas).values()]
    assert [row["status"] for row in rows] == statuses
    assert all(row["feed"] in ("", None) for row in rows if row["status"] != "optimal")
    assert_recovered([(float(row["machinability"]),
                       *(mm * float(row[axis]) for axis in ("diameter", "depth") if axis in row),
                       float(row["spindle_speed"]), mm * float(row["feed"]))
                      for row in rows if row["status"] == "optimal"], atlas)


@both_units
@both_operations
def test_csv(name, units, request, tmp_path):
    atlas = request.getfixturevalue(name)
    rows = rows_of(export(atlas, "csv", tmp_path / "a", "--units", units).read_text("utf-8"))
    unit_of = dict(header.rstrip("]").partition(" [")[::2] for header in rows[0])
    rows = [dict(zip(unit_of, row.values())) for row in rows]
    assert unit_of["diameter"] == ("mm" if units == "metric" else "in")
    assert_flat_table(rows, unit_of, atlas)
    if name == "named":
        assert {row["material"] for row in rows} == {"'=1+1", *list(MATERIALS)[1:]}
        assert {row["size"] for row in rows} == {"", "#7", "F", "3/8 in"}


@both_units
@both_operations
def test_sqlite(name, units, request, tmp_path):
    atlas = request.getfixturevalue(name)
    database = sqlite3.connect(export(atlas, "sqlite", tmp_path / "a", "--units", units))
    assert database.execute("PRAGMA integrity_check").fetchall() == [("ok",)]
    plan = database.execute("EXPLAIN QUERY PLAN SELECT * FROM regimes "
                            "WHERE machinability = 1 AND diameter = 10").fetchone()
    assert "USING INDEX" in plan[-1]
    metadata = dict(database.execute("SELECT * FROM metadata"))
    database.row_factory = sqlite3.Row
    rows = [dict(row) for row in database.execute("SELECT * FROM regimes")]
    assert metadata["units"] == units and "[life]" in metadata["job"]
    assert_flat_table(rows, {key: metadata["unit." + key] for key in ("diameter", "feed")}, atlas)
    if name == "named":
        assert metadata["title"] == TITLE and {row["material"] for row in rows} == set(MATERIALS)


@both_operations
def test_mtconnect_values(name, request, tmp_path):
    atlas = request.getfixturevalue(name)
    root = ElementTree.parse(export(atlas, "mtconnect", tmp_path / "a")).getroot()
    tools = root.findall(".//{*}CuttingTool")
    assert int(root.find("{*}Header").get("assetCount")) == len(tools)
    assert len({tool.get("assetId") for tool in tools}) == len(tools)
    for tool, (point, optimum) in zip(tools, offered(atlas).items(), strict=True):
        speed = float(tool.findtext(".//{*}ProcessSpindleSpeed"))
        assert speed == optimum["spindle_speed"]
        assert 60 * float(tool.findtext(".//{*}ProcessFeedRate")) / speed == pytest.approx(
            optimum["feed"], rel=1e-14)
        life = tool.find(".//{*}ToolLife")
        assert life.get("type") == "MINUTES"
        assert float(life.get("limit")) == optimum["tool_life_time"]
        assert float(tool.findtext(".//{*}Measurements/*")) == point[-1]
        if name == "named":
            material, = (key for key, value in MATERIALS.items() if value == point[0])
            assert tool.findtext("{*}Description").startswith(f"{TITLE}: {material}")


def test_mtconnect_schema(named, turning, tmp_path):
    schema = outside("mtconnect/MTConnectAssets_2.4_1.0.xsd")
    sources = [named, turning, CASES / "turning-unbounded.toml"]
    run("xmllint", "--nonet", "--noout", "--schema", schema,
        *(export(source, "mtconnect", tmp_path / source.stem) for source in sources))


def contents(path):
    return {p.name: p.read_bytes() for p in path.glob("*/*")} or path.read_bytes()


@pytest.mark.parametrize("kind", FORMATS)
def test_the_bytes_do_not_depend_on_the_locale(kind, foreign, named, tmp_path):
    plain = export(named, kind, tmp_path / "plain", env={"LC_ALL": "C"})
    assert contents(export(named, kind, tmp_path / "foreign", env=foreign)) == contents(plain)


@pytest.mark.parametrize("kind", ["csv", "linuxcnc"])
def test_a_job_gives_what_its_atlas_gives(kind, drilling, tmp_path):
    solved = export(CASES / "drilling-handbook.toml", kind, tmp_path / "solved")
    assert contents(solved) == contents(export(drilling, kind, tmp_path / "stored"))


def test_a_dash_is_not_taken_for_a_file_name(named, tmp_path):
    export(named, "csv", "-", cwd=tmp_path, status=2)
    assert not list(tmp_path.iterdir())


def test_the_backstop_is_never_offered(tmp_path):
    path = export(CASES / "drilling-paper.toml", "csv", tmp_path / "a",
                  "--set", 'objective="feed_rate"')
    row, = rows_of(path.read_text("utf-8"))
    assert (row["status"], row["feed [mm/rev]"]) == ("no_life_limit", "")


@pytest.mark.parametrize("kind", FORMATS)
def test_only_force_replaces(kind, named, tmp_path):
    path = export(named, kind, tmp_path / "a")
    before = contents(path)
    change = ["--set", "grid.diameter=20"]
    export(named, kind, path, *change, status=2)
    assert contents(path) == before
    export(named, kind, path, *change, "--force")
    assert contents(path) != before and list(tmp_path.iterdir()) == [path]


def test_a_csv_is_not_written_under_a_workbooks_name(turning, tmp_path):
    done = cutatlas("export", turning, "--to", "csv", "-o", tmp_path / "a.XLSX", status=2)
    assert "writes CSV" in done.stderr and not list(tmp_path.iterdir())


def test_a_variable_of_the_job_is_a_column_and_a_part_of_each_identifier(overhung, tmp_path):
    rows = rows_of(export(overhung, "csv", tmp_path / "a").read_text("utf-8"))
    assert [(row["overhang [mm]"], float(row["feed [mm/rev]"])) for row in rows] == [
        ("40", pytest.approx(0.1)), ("80", pytest.approx(0.05))]
    database = sqlite3.connect(export(overhung, "sqlite", tmp_path / "b"))
    assert [row[2] for row in database.execute("PRAGMA index_info(regimes_by_point)")] == [
        "machinability", "diameter", "overhang"]
    assets = ElementTree.parse(export(overhung, "mtconnect", tmp_path / "c"))
    tools = assets.findall(".//{*}CuttingTool")
    assert [tool.get("toolId") for tool in tools] == [
        "drilling-d10-k1-overhang:40", "drilling-d10-k1-overhang:80"]


@pytest.mark.parametrize("kind", [kind for kind in FORMATS if kind != "freecad"])
def test_an_answer_that_is_not_proved_says_so(kind, turning, tmp_path):
    unproved = export(DATA / "search" / "unprovable.toml", kind, tmp_path / "a")
    assert b"not proved" in unproved.read_bytes().lower()
    assert b"not proved" not in export(turning, kind, tmp_path / "b").read_bytes().lower()
