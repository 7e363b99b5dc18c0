"""The tool libraries for Fusion and FreeCAD, read back."""
import json
import math

import pytest

from harness import cutatlas
from shop import MATERIALS, MILLIMETRES, TITLE, assert_recovered, export, offered

pytest_plugins = ["shop"]

both_units = pytest.mark.parametrize("units", ["metric", "inch"])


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
            assert preset["material"] == {"category": "all", "query": "", "use-hardness": False}
            found.append((machinability_of(preset), mm * geometry["DC"], preset["n"],
                          mm * preset["v_f_plunge"] / preset["n"]))
        guids += [tool["guid"], *(preset["guid"] for preset in presets)]
    assert_recovered(found, named)
    assert library["version"] == 26 and len(set(guids)) == len(guids)


def bits_in(folder, library="cutatlas.fctl"):
    """Where FreeCAD looks for them."""
    tools = json.loads((folder / "Library" / library).read_bytes())["tools"]
    return [folder / "Bit" / tool["path"] for tool in tools]


@both_units
def test_freecad(units, named, tmp_path):
    folder = export(named, "freecad", tmp_path / "a", "--units", units,
                    "--tool-material", "carbide")
    assert sorted(path.name for path in folder.iterdir()) == ["Bit", "Library"]
    assert sorted(bits_in(folder)) == sorted(folder.glob("Bit/*"))
    found = []
    for path in bits_in(folder):
        bit = json.loads(path.read_bytes())
        assert {preset["material_hint"]["name"] for preset in bit["presets"]} <= set(MATERIALS)
        size, unit = bit["parameter"]["Diameter"].split()
        assert (unit == "mm") == (units == "metric") and bit["parameter"]["Material"] == "Carbide"
        diameter = float(size) * MILLIMETRES[unit]
        found += [(machinability_of(preset), diameter,
                   1000 * preset["surface_speed"] / (math.pi * diameter),
                   preset["chipload"] * bit["parameter"]["Flutes"] * preset["vert_feed_ratio"])
                  for preset in bit["presets"]]
    assert_recovered(found, named)


def test_identifiers_outlast_new_prices_and_new_sizes(named, tmp_path):
    def guids(*options):
        path = export(named, "fusion", tmp_path / "a", "--force", *options)
        return {(tool["geometry"]["DC"], machinability_of(preset)):
                (tool["post-process"]["number"], tool["guid"], preset["guid"])
                for tool in json.loads(path.read_bytes())["data"]
                for preset in tool["start-values"]["presets"]}

    before = guids()
    after = guids("--set", "economics.tool_price=500", "--set", "grid.diameter=[8, 20]")
    assert before[20, 1] == after[20, 1] and after[8, 1][0] == 8000


def test_freecad_replaces_only_what_cutatlas_wrote(named, tmp_path):
    (tmp_path / "mine.fctb").write_text("{}")
    (tmp_path / "Bit").mkdir()
    (tmp_path / "Bit" / "5mm_Drill.fctb").write_text("{}")
    export(named, "freecad", tmp_path, status=2)
    edited, borrowed, *plain = bits_in(export(named, "freecad", tmp_path, "--force"))
    edited.write_text(edited.read_text().replace("118.0", "135.0"))
    (tmp_path / "Library" / "mine.fctl").write_text(json.dumps(
        {"tools": [{"nr": 1, "path": borrowed.name}], "version": 1}))
    kept = {path: path.read_bytes() for path in [edited, borrowed, *tmp_path.rglob("[m5]*")]}
    assert len(kept) == 5

    export(named, "freecad", tmp_path, "--force")
    export(named, "freecad", tmp_path, "--force", "--set", "title='Another'")
    assert not set(bits_in(tmp_path)) & {edited, borrowed, *plain}, "a stored bit would win"
    assert all(path.read_bytes() == text for path, text in kept.items())
    assert {path for path in tmp_path.rglob("*") if path.is_file()} == {
        *kept, *bits_in(tmp_path), tmp_path / "Library" / "cutatlas.fctl"}


@pytest.mark.parametrize("text", ['{"tools": [{"nr": 1, "path": "a.fctb"}], "version": 1}', "a"])
def test_a_library_of_the_users_keeps_its_name(text, named, tmp_path):
    (tmp_path / "Library").mkdir()
    (library := tmp_path / "Library" / "cutatlas.fctl").write_text(text)
    export(named, "freecad", tmp_path, "--force", status=2)
    assert library.read_text() == text and len(list(tmp_path.rglob("*"))) == 2


@pytest.mark.parametrize("kind", ["fusion", "freecad"])
@pytest.mark.parametrize("label, warns", [("carbide", True), ("hss", False)])
def test_a_label_that_the_law_is_not_for_is_warned_of(kind, label, warns, tmp_path):
    done = cutatlas("export", "examples/drilling-steel", "--to", kind, "-o", tmp_path / "a",
                    "--set", "grid.diameter=10", "--tool-material", label)
    assert ("the life law is for hss" in done.stderr) == warns


def test_turning_has_a_place_in_fusion_and_none_in_freecad(turning, tmp_path):
    error = cutatlas("export", turning, "--to", "freecad", "-o", tmp_path / "a", status=2).stderr
    assert "no place for a tool for turning" in error and "fusion" in error
    assert not list(tmp_path.iterdir())
    tool, = json.loads(export(turning, "fusion", tmp_path / "a").read_bytes())["data"]
    presets = tool["start-values"]["presets"]
    for preset, ((_, d, depth), optimum) in zip(presets, offered(turning).items(), strict=True):
        assert (preset["v_c"], preset["f_n"], preset["depth-of-cut"]) == (
            optimum["cutting_speed"], optimum["feed"], depth)
        assert f"diameter {d:g} mm" in preset["name"] and "rev/min" in preset["name"]
