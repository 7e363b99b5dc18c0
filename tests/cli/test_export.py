"""Each export is read back, and its regimes recovered through the format's own units."""
import json
import math
import sqlite3
import xml.etree.ElementTree as ElementTree

import pytest

from harness import CASES, cutatlas, outside
from shop import MATERIALS, STATUSES, TITLE, offered, rows_of, run, stored

pytest_plugins = ["shop"]

FORMATS = ["csv", "sqlite", "linuxcnc", "fusion", "freecad", "mtconnect"]
MILLIMETRES = {"mm": 1, "in": 25.4, "millimeters": 1, "inches": 25.4}
both_units = pytest.mark.parametrize("units", ["metric", "inch"])
both_operations = pytest.mark.parametrize("name", ["named", "turning"])


def export(atlas, kind, path, *options, **keywords):
    cutatlas("export", atlas, "--to", kind, "-o", path, *options, **keywords)
    return path


def assert_recovered(found, atlas):
    """`found` has a row (point..., spindle speed, feed) for each regime, in mm."""
    expected = [(*point, optimum["spindle_speed"], optimum["feed"])
                for point, optimum in offered(atlas).items()]
    assert expected
    for ours, theirs in zip(sorted(found), expected, strict=True):
        assert ours == pytest.approx(theirs, rel=1e-14)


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


def machinability_of(preset):
    material, = (name for name in MATERIALS if preset["name"].startswith(name))
    return MATERIALS[material]


@both_units
def test_fusion(units, named, tmp_path):
    library = json.loads(export(named, "fusion", tmp_path / "a", "--units", units).read_bytes())
    found, guids = [], []
    for tool in library["data"]:
        mm, geometry = MILLIMETRES[tool["unit"]], tool["geometry"]
        assert (mm == 1) == (units == "metric") and TITLE in tool["description"]
        assert geometry["LCF"] < geometry["shoulder-length"] < geometry["LB"] < geometry["OAL"]
        presets = tool["start-values"]["presets"]
        assert presets and "expressions" not in tool
        for preset in presets:
            surface = math.pi * geometry["DC"] * preset["n"] / (1000 if mm == 1 else 12)
            assert preset["v_c"] == pytest.approx(surface, rel=1e-12) and "v_f" not in preset
            found.append((machinability_of(preset), mm * geometry["DC"], preset["n"],
                          mm * preset["v_f_plunge"] / preset["n"]))
        guids += [tool["guid"], *(preset["guid"] for preset in presets)]
    assert_recovered(found, named)
    assert library["version"] == 26 and len(set(guids)) == len(guids)


@both_units
def test_freecad(units, named, tmp_path):
    folder = export(named, "freecad", tmp_path / "a", "--units", units,
                    "--tool-material", "carbide")
    tools = json.loads((folder / "cutatlas.fctl").read_bytes())["tools"]
    assert sorted(tool["path"] for tool in tools) == sorted(p.name for p in folder.glob("*.fctb"))
    found = []
    for tool in tools:
        bit = json.loads((folder / tool["path"]).read_bytes())
        size, unit = bit["parameter"]["Diameter"].split()
        assert (unit == "mm") == (units == "metric") and bit["parameter"]["Material"] == "Carbide"
        diameter = float(size) * MILLIMETRES[unit]
        found += [(machinability_of(preset), diameter,
                   1000 * preset["surface_speed"] / (math.pi * diameter),
                   preset["chipload"] * bit["parameter"]["Flutes"] * preset["vert_feed_ratio"])
                  for preset in bit["presets"]]
    assert_recovered(found, named)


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
    return {p.name: p.read_bytes() for p in path.iterdir()} if path.is_dir() else path.read_bytes()


@pytest.mark.parametrize("kind", FORMATS)
def test_the_bytes_do_not_depend_on_the_locale(kind, foreign, named, tmp_path):
    plain = export(named, kind, tmp_path / "plain", env={"LC_ALL": "C"})
    assert contents(export(named, kind, tmp_path / "foreign", env=foreign)) == contents(plain)


@pytest.mark.parametrize("kind", ["csv", "linuxcnc"])
def test_a_job_gives_what_its_atlas_gives(kind, drilling, tmp_path):
    solved = export(CASES / "drilling-handbook.toml", kind, tmp_path / "solved")
    assert contents(solved) == contents(export(drilling, kind, tmp_path / "stored"))


def test_identifiers_outlast_new_prices_and_new_sizes(named, tmp_path):
    def guids(*options):
        path = export(named, "fusion", tmp_path / "a", "--force", *options)
        return {(tool["geometry"]["DC"], machinability_of(preset)): (tool["guid"], preset["guid"])
                for tool in json.loads(path.read_bytes())["data"]
                for preset in tool["start-values"]["presets"]}

    before = guids()
    after = guids("--set", "economics.tool_price=500", "--set", "grid.diameter=[8, 20]")
    assert before[20, 1] == after[20, 1] and (8, 1) in after


@pytest.mark.parametrize("kind", ["fusion", "freecad"])
def test_turning_is_refused_as_drills(kind, turning, tmp_path):
    error = cutatlas("export", turning, "--to", kind, "-o", tmp_path / "a", status=2).stderr
    assert kind in error and "turning" in error and not list(tmp_path.iterdir())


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
