"""Choosing a tool's geometry from a table of measured roughness."""
import json
import zipfile

import openpyxl
import pytest

from harness import cutatlas


def geometry(*arguments, status=0):
    return json.loads(cutatlas("geometry", "--json", *arguments, status=status).stdout)


def test_the_published_table_is_interpolated():
    cell, = geometry("--angle", 7.5, "--nose-radius", 0.5)["geometries"]
    assert cell["roughness"] == pytest.approx((1.61 + 1.47 + 1.84 + 1.51) / 4)


def test_it_says_which_geometries_reach_a_finish():
    answer = geometry("--roughness", 1.25)
    reached = {(cell["angle"], cell["nose_radius"])
               for cell in answer["geometries"] if cell["reaches"]}
    assert reached == {(0, 0.8), (0, 1), (5, 0.8), (5, 1), (10, 1)}
    assert answer["nose_radii"][0]["spans"] == [pytest.approx([0.6 + 0.2 * 5 / 9, 1])]
    assert answer["nose_radii"][4] == {"angle": 20, "spans": []}
    assert "0.712 to 1 mm" in cutatlas("geometry", "--roughness", 1.25).stdout
    assert geometry("--roughness", 1.27, "--nose-radius", 1)["angles"] == [pytest.approx([0, 13])]


def test_a_finish_out_of_reach_is_an_answer():
    assert geometry("--roughness", "32 µin", status=3)["reachable"] is False


@pytest.mark.parametrize("option", [("--angle", 21), ("--angle", -1), ("--nose-radius", "1/16 in")])
def test_it_does_not_extrapolate(option):
    assert "outside the table" in cutatlas("geometry", *option, status=2).stderr


@pytest.mark.parametrize("text, encoding", [
    ("angle,nose_radius,Ra\n0,0.4,2\n0,0.8,1\n10,0.8,1.5\n10,0.4,2.4\n10,0.4,2.6\n", "utf-8"),
    ("Угол;Радиус при вершине, мм;Ra, мкм\n0;0,4;2\n0;0,8;1\n10;0,4;2,5\n10;0,8;1,5\n", "cp1251"),
    ("Our tests\n\nangle\t0.4\t0.8\n0\t2\t1\n10\t2.5\t1.5\n", "utf-16"),
    ("0.8 mm,0.4 mm,Angle [deg],Remarks\n1,2,0,new\n1.5,2.5,10,\n", "utf-8"),
    (";0,8 mm;400 µm\n10°;1,5;2,5\n0°;1;2\n", "utf-8-sig")])
def test_the_users_table_in_either_layout(text, encoding, tmp_path):
    (tmp_path / "finishes.csv").write_text(text, encoding)
    cell, = geometry(tmp_path / "finishes.csv", "--angle", 5, "--nose-radius", 0.6)["geometries"]
    assert cell["roughness"] == pytest.approx(1.75)


@pytest.mark.parametrize("text, cause", [
    ("angle,nose_radius,Ra\n0,0.4,2\n5,0.8,1\n", "no roughness for angle 0° and nose radius 0.8"),
    ("angle,nose_radius,Ra\n0,0.4,-2\n", "row 2, column 3"),
    ("angle,0.4,0.8\n0,2,\n5,2.5,1.5\n", "blank"),
    ("angle \\ radius (in),0.02,0.04\n0,2,1\n", "no unit of the angles"),
    ("angle,0.4,O.8\n0,2,1\n", "'O.8' is not a nose radius"),
    ("0.4,0.8,1.2\n2,1.5,1\n3,2.5,2\n", "angle"),
    ("angle,Ra\n0,2\n", "nose_radius")])
def test_a_bad_table_is_refused(text, cause, tmp_path):
    (tmp_path / "finishes.csv").write_text(text)
    assert cause in cutatlas("geometry", tmp_path / "finishes.csv", status=2).stderr


@pytest.mark.parametrize("method", [zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED])
def test_a_workbook_is_read_whole_or_refused(method, tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["angle", "nose_radius", "Ra"])
    for row in range(9000):  # Many blocks, both packed and unpacked.
        book.active.append([row % 2 * 10, 0.4 + row // 2 % 2 * 0.4, 1 + row / 8999])
    book.save(tmp_path / "saved.xlsx")
    path = tmp_path / "finishes.xlsx"
    with zipfile.ZipFile(tmp_path / "saved.xlsx") as old, zipfile.ZipFile(path, "w", method) as new:
        for name in old.namelist():
            new.writestr(name, old.read(name))
        sheet = new.getinfo("xl/worksheets/sheet1.xml")
    cell, = geometry(path, "--angle", 5, "--nose-radius", 0.6)["geometries"]
    assert cell["roughness"] == pytest.approx(1.5)

    whole = path.read_bytes()
    for share in (0.1, 0.5, 0.9):
        damaged = bytearray(whole)
        damaged[sheet.header_offset + int(share * sheet.compress_size)] ^= 1
        path.write_bytes(damaged)
        assert "is damaged" in cutatlas("geometry", path, status=2).stderr
