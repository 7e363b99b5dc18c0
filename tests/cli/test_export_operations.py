"""The library's operations, with their materials, tools and machines, in every format."""
import functools
import json
import math
import os
import re
import shutil
import sqlite3
import xml.etree.ElementTree as ElementTree

import pytest

from harness import CASES, cutatlas, outside, solve
from macro_b import MILL, Alarm, Subprogram
from shop import export, rows_of, run

MATERIALS = ["4140", "VDI 21", "12Х18Н10Т"]
SIZES = {"drilling": {"diameter": 8.5}, "reaming": {"diameter": 10},
         "tapping": {"diameter": 6.35, "pitch": 1.27},
         "face-milling": {"diameter": 63, "depth": 2}, "turning": {"diameter": 50, "depth": 2},
         "boring": {"diameter": 40, "depth": 1}, "parting": {"diameter": 25}}
ROUND = {"CSP", "DC", "LB", "LCF", "NOF", "OAL", "SFDM", "assemblyGaugeLength", "shoulder-length"}
INSERT = {"INSD", "RE", "S", "SCTY"}
# The type, and the geometry that Fusion's schema requires of it.
FUSION = {"drilling": ("drill", ROUND | {"HAND", "SIG"}), "reaming": ("reamer", ROUND | {"HAND"}),
          "tapping": ("tap right hand", ROUND | {"TP"}),
          "face-milling": ("face mill", ROUND | {"HAND", "DCX", "RE", "TA", "shoulder-diameter",
                                                 "upper-radius"}),
          "turning": ("turning general", INSERT), "boring": ("turning boring", INSERT),
          "parting": ("turning grooving",
                      {"OAL", "S", "SCTY", "TC", "tool_grooveWidth", "tool_insertWidth"})}
every_operation = pytest.mark.parametrize("job", SIZES)


def settings(**grid):
    return [f"--set=grid.{key}={json.dumps(value)}" for key, value in grid.items()]


def tool_for(job):
    return "hss" if job == "tapping" else "carbide"


def exported(job, kind, path, *options):
    return export(job, kind, path, *settings(material=MATERIALS, **SIZES[job]),
                  "--tool", tool_for(job), *options)


@functools.cache
def optima(job):
    return [solve(job, "--material", material, "--tool", tool_for(job),
                  *(f"--{key}={value}" for key, value in SIZES[job].items()))
            for material in MATERIALS]


@every_operation
@pytest.mark.parametrize("units, mm, metres", [("metric", 1, 1), ("inch", 25.4, 0.3048)])
def test_fusion(job, units, mm, metres, tmp_path):
    path = exported(job, "fusion", tmp_path / "a", "--units", units)
    tool, = json.loads(path.read_bytes())["data"]
    kind, required = FUSION[job]
    geometry, on_lathe = tool["geometry"], kind.startswith("turning")
    assert (tool["type"], tool["BMC"]) == (kind, tool_for(job)) and required <= set(geometry)
    assert ("setup" in tool) == ("compensation-offset" in tool["post-process"]) == on_lathe
    presets = tool["start-values"]["presets"]
    for preset, material, optimum in zip(presets, MATERIALS, optima(job), strict=True):
        if on_lathe:
            feed = preset["f_n"]
        elif job == "tapping":
            feed = geometry["TP"]
        elif job == "face-milling":
            feed = preset["f_z"] * geometry["NOF"]
            assert preset["v_f"] == pytest.approx(preset["n"] * feed)
            assert preset["f_n"] == pytest.approx(preset["v_f_plunge"] / preset["n"])
            assert preset["stepdown"] * mm == pytest.approx(2)
            assert preset["stepover"] * mm == pytest.approx(optimum["width"])
        else:
            feed = preset["v_f_plunge"] / preset["n"]
        assert preset["name"].startswith(material) and ("n" in preset) != on_lathe
        assert (preset["v_c"] * metres, feed * mm) == pytest.approx(
            (optimum["cutting_speed"], optimum["feed"]), rel=1e-9)


@pytest.mark.parametrize("job", ["drilling", "reaming", "tapping", "face-milling"])
def test_freecad(job, tmp_path):
    path, = exported(job, "freecad", tmp_path / "a").glob("Bit/*")
    bit = json.loads(path.read_bytes())
    for preset, material, optimum in zip(bit["presets"], MATERIALS, optima(job), strict=True):
        assert preset["material_hint"] == {"name": material}
        assert (preset["surface_speed"], preset["chipload"] * bit["parameter"]["Flutes"]) == (
            pytest.approx((optimum["cutting_speed"], optimum["feed"]), rel=1e-9))


def test_mtconnect_keeps_its_schema(tmp_path):
    run("xmllint", "--nonet", "--noout", "--schema",
        outside("mtconnect/MTConnectAssets_2.4_1.0.xsd"),
        *(exported(job, "mtconnect", tmp_path / job) for job in SIZES))


@pytest.mark.parametrize("job, codes, teeth", [
    ("tapping", ["DC"], []), ("face-milling", ["DC", "APMX"], ["5"]), ("parting", [], [])])
def test_mtconnect_measures_the_tool_and_never_the_work(job, codes, teeth, tmp_path):
    tools = ElementTree.parse(exported(job, "mtconnect", tmp_path / "a")).findall(".//{*}Assets/*")
    assert len({tool.get("toolId") for tool in tools}) == len(MATERIALS)
    for tool, optimum in zip(tools, optima(job), strict=True):
        assert [size.get("code") for size in tool.findall(".//{*}Measurements/*")] == codes
        assert [items.get("count") for items in tool.findall(".//{*}CuttingItems")] == teeth
        assert 60 * float(tool.findtext(".//{*}ProcessFeedRate")) == pytest.approx(
            optimum["feed_rate"], rel=1e-9)


@pytest.mark.parametrize("units, code, size, pitch", [("metric", 21, 6.35, 1.27),
                                                      ("inch", 20, 0.25, 0.05)])
def test_a_taps_feed_rate_follows_the_whole_speed(units, code, size, pitch, tmp_path):
    program = Subprogram(
        exported("tapping", "macro-b", tmp_path / "a", "--units", units).read_bytes())
    for number, optimum in enumerate(optima("tapping"), 1):
        got = program.call({**MILL, 4006: code}, D=size, M=number, F=pitch)
        assert got[100] == math.floor(optimum["spindle_speed"]) and got[101] == pitch
        assert got[102] == pytest.approx(got[100] * pitch, rel=1e-8)
    rows = rows_of(exported("tapping", "csv", tmp_path / "b").read_text("utf-8"))
    assert {row["feed [mm/rev]"] for row in rows} == {"1.27"}


@pytest.fixture(scope="module")
def shop_atlas(tmp_path_factory):
    """No steel drill cuts VDI 39, which is hardened steel."""
    path = tmp_path_factory.mktemp("shop") / "shop.h5"
    cutatlas("run", "drilling", "-o", path, *settings(
        material=["4140", "VDI 39", "6061-T6"], tool=["hss", "carbide"],
        machine=["haas-vf2", "tormach-1100mx"], diameter=[6, 12], hole_depth=[12, 30]))
    return path


@pytest.fixture(scope="module")
def shop_rows(shop_atlas):
    rows = rows_of(export(shop_atlas, "csv", shop_atlas.with_suffix(".csv")).read_text("utf-8"))
    assert len(rows) == 48 and {row["status"] for row in rows} == {"optimal", "no_data"}
    return rows


def test_each_row_is_what_solve_gives(shop_atlas, shop_rows, tmp_path):
    for row in shop_rows[::7]:
        if row["status"] == "no_data":
            assert row["feed [mm/rev]"] == ""
            continue
        names = [f"--{key}={row[key]}" for key in ("machine", "tool", "material")]
        optimum = solve("drilling", *names, "--diameter", row["diameter [mm]"],
                        "--hole-depth", row["hole_depth [mm]"])
        assert float(row["feed_rate [mm/min]"]) == pytest.approx(optimum["feed_rate"], rel=1e-9)
    database = sqlite3.connect(export(shop_atlas, "sqlite", tmp_path / "a"))
    assert [row[2] for row in database.execute("PRAGMA index_info(regimes_by_point)")] == [
        "machine", "tool", "material", "machinability", "diameter", "hole_depth"]


def numbers_in(legends):
    """(category, name in capitals) -> its number, as a programmer reads them off the comments."""
    found = re.findall(r"FOR (\w+) (\d+)(?::| =) (.*)\)", legends.upper())
    return {(category.lower(), name): int(number) for category, number, name in found}


def test_macro_b_numbers_the_names(shop_atlas, shop_rows, tmp_path):
    text = export(shop_atlas, "macro-b", tmp_path / "a").read_bytes()
    program, numbers = Subprogram(text), numbers_in(text.decode())
    for row in shop_rows:
        call = functools.partial(
            program.call, D=float(row["diameter [mm]"]), H=float(row["hole_depth [mm]"]),
            **{letter: numbers[key, row[key].upper()]
               for letter, key in zip("MTC", ("material", "tool", "machine"))})
        if row["status"] == "optimal":
            assert call()[100] == pytest.approx(float(row["spindle_speed [rev/min]"]), abs=1)
        else:
            pytest.raises(Alarm, call).match("NO SAFE REGIME")
    assert (numbers["tool", "HSS"], numbers["tool", "CARBIDE"]) == (1, 3)
    for tool in (None, 2):
        pytest.raises(Alarm, program.call, D=6, H=12, M=1, C=1, T=tool).match("NO SUCH TOOL")


@pytest.mark.skipif(not shutil.which("rs274"), reason="needs linuxcnc-uspace")
def test_linuxcnc_numbers_the_names(shop_atlas, shop_rows, tmp_path):
    text = export(shop_atlas, "linuxcnc", tmp_path / "regime.ngc").read_text("utf-8")
    assert "call [diameter] [material] [hole_depth] [tool] [machine])" in text
    numbers, rows = numbers_in(text), [row for row in shop_rows if row["status"] == "optimal"]
    (tmp_path / "a.ini").write_text(f"[RS274NGC]\nSUBROUTINE_PATH = {tmp_path}\n")
    (tmp_path / "a.tbl").write_text("T1 P1 D10\n")
    (tmp_path / "a.ngc").write_text("G21\n" + "".join(
        "o<regime> call [{3}] [{0}] [{4}] [{1}] [{2}]\nS#<_regime_rpm>\n".format(
            *(numbers[key, row[key].upper()] for key in ("material", "tool", "machine")),
            row["diameter [mm]"], row["hole_depth [mm]"]) for row in rows) + "M2\n")
    done = run("rs274", "-g", "-i", "a.ini", "-t", "a.tbl", "a.ngc", cwd=tmp_path,
               env={**os.environ, "HOME": str(tmp_path)})
    speeds = map(float, re.findall(r"SET_SPINDLE_SPEED\(0, (\S+)\)", done.stdout))
    assert list(speeds) == pytest.approx(
        [float(row["spindle_speed [rev/min]"]) for row in rows], abs=6e-5)


def test_identifiers_tell_all_apart_and_outlast_a_narrower_grid(shop_atlas, shop_rows, tmp_path):
    def identifiers(*options):
        path = export(shop_atlas, "fusion", tmp_path / "a", "--force", *options)
        return {(tool["post-process"]["number"], tool["guid"], preset["guid"])
                for tool in json.loads(path.read_bytes())["data"]
                for preset in tool["start-values"]["presets"]}

    whole = identifiers()
    regimes = sum(row["status"] == "optimal" for row in shop_rows)
    assert len({preset for *_, preset in whole}) == regimes
    assert {number for number, *_ in whole} == {6000, 12000, 2006000, 2012000}
    assert set() < identifiers("--material", "6061-T6", "--tool", "carbide") < whole


PLANS = [CASES / "milling-passes.toml", "--set", "grid.stock=[6, 12]"]


def test_a_plan_has_a_row_for_each_pass(tmp_path):
    rows = rows_of(export(PLANS[0], "csv", tmp_path / "a", *PLANS[1:]).read_text("utf-8"))
    for stock in (6, 12):
        plan = solve(PLANS[0], "--stock", stock)
        ours = [{key.split()[0]: cell for key, cell in row.items()}
                for row in rows if float(row["stock [mm]"]) == stock]
        assert sum(float(row["cost"]) for row in ours) == pytest.approx(plan["cost"])
        for number, (row, expected) in enumerate(zip(ours, plan["passes"], strict=True), 1):
            assert (int(row["pass"]), row["pass_kind"]) == (number, expected["kind"])
            assert [float(row[key]) for key in ("pass_depth", "spindle_speed", "feed")] == (
                pytest.approx([expected[key] for key in ("depth", "spindle_speed", "feed")]))


@pytest.mark.parametrize("kind", ["linuxcnc", "macro-b", "fusion", "freecad", "mtconnect"])
def test_the_other_formats_say_that_they_hold_no_plan(kind, tmp_path):
    done = cutatlas("export", *PLANS, "--to", kind, "-o", tmp_path / "a", status=2)
    assert "no place for a" in done.stderr and "csv or sqlite" in done.stderr
    assert not list(tmp_path.iterdir())
