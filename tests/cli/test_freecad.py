"""The exported libraries in the real FreeCAD, which `scripts/test --freecad` installs."""
import json
import os

import pytest

from shop import export, offered, run

pytest_plugins = ["shop"]
FREECAD = os.environ.get("CUTATLAS_FREECAD")
pytestmark = pytest.mark.skipif(not FREECAD, reason="run scripts/test --freecad")

IMPORT = """
import json, os, pathlib
from Path.Tool.library.serializers import FCTLSerializer
path = pathlib.Path(os.environ["FCTL"])
library = FCTLSerializer.deep_deserialize_with_context(path.read_bytes(), path)
for bit in library:
    known = [name for name in ("Diameter", "Pitch", "Flutes") if hasattr(bit.obj, name)]
    print("BIT", json.dumps({
        "label": bit.label, "number": library.get_bit_no_from_bit(bit), "shape": bit.obj.ShapeType,
        "material": bit.obj.Material, **{name: float(getattr(bit.obj, name)) for name in known}}))
"""


def imported(source, folder, *options):
    """FreeCAD exits with 0 whatever happens, so only its lines tell."""
    library, = export(source, "freecad", folder / "tools", *options).glob("Library/*.fctl")
    (folder / "check.py").write_text(IMPORT)
    done = run(FREECAD, folder / "check.py",
               env={"PATH": os.defpath, "HOME": str(folder), "FCTL": str(library)})
    bits = [json.loads(line[4:]) for line in done.stdout.splitlines() if line.startswith("BIT ")]
    listed = [tool["nr"] for tool in json.loads(library.read_bytes())["tools"]]
    assert [bit["number"] for bit in bits] == listed, done.stdout + done.stderr
    return bits


@pytest.mark.parametrize("units", ["metric", "inch"])
def test_drills(units, named, tmp_path):
    bits = imported(named, tmp_path, "--units", units)
    sizes = sorted({diameter for _, diameter in offered(named)})
    assert [bit["Diameter"] for bit in bits] == pytest.approx(sizes, abs=0.0051)
    assert {(bit["shape"], bit["material"]) for bit in bits} == {("Drill", "HSS")}
    assert all(bit["label"].startswith("Drill ") for bit in bits)


@pytest.mark.parametrize("job, size, expected", [
    ("reaming", ["diameter=10"], {"shape": "Reamer", "Diameter": 10, "Flutes": 6}),
    ("tapping", ["diameter=10", "pitch=1.25"], {"shape": "Tap", "Diameter": 10, "Pitch": 1.25}),
    ("face-milling", ["diameter=63", "teeth=7"],
     {"shape": "Endmill", "Diameter": 63, "Flutes": 7, "material": "Carbide"})])
def test_other_tools(job, size, expected, tmp_path):
    bit, = imported(job, tmp_path, "--tool", expected.get("material", "hss").lower(),
                    "--material", "4140", *(f"--set=grid.{key}" for key in size))
    assert {key: bit[key] for key in expected} == expected
