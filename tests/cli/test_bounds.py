"""Input past each stated bound is refused at once, and in little memory."""
import resource
import struct
import zlib

import pytest

from harness import cutatlas

JOB = """format = 1
include = ["drilling/hss-stainless"]
grid.diameter = 8
economics.tool_price = 50
"""
MEBIBYTE = 1 << 20


def capped():
    resource.setrlimit(resource.RLIMIT_AS, (512 * MEBIBYTE, 512 * MEBIBYTE))
    # Processor time, so that a busy machine cannot fail the test.
    resource.setrlimit(resource.RLIMIT_CPU, (1, 1))


def refusal(*arguments):
    return cutatlas(*arguments, status=2, preexec_fn=capped).stderr


def job_file(folder, lines):
    (folder / "job.toml").write_text(JOB + lines)
    return folder / "job.toml"


def numbered(table, line, count):
    return f"[{table}]\n" + "".join(line.format(i, i + 1) + "\n" for i in range(count))


def padded(size):
    return "#" * (size - len(JOB))


def formula(text):
    return f'responses.x = "{text}"'


# What fits, what is just past, and what the message says. The fragment brings 7 named formulas and
# 2 limits.
BOUNDS = {
    "file": (padded(MEBIBYTE), padded(MEBIBYTE + 1), "1 MiB"),
    "characters": (formula("S" + " " * 4093 + "+1"), formula("S" + " " * 4094 + "+1"), "4096"),
    "levels": (formula("(" * 63 + "S" + ")" * 63), formula("(" * 65 + "S" + ")" * 65), "64"),
    "formulas": (numbered("responses", "x{} = 'S'", 993), numbered("responses", "x{} = 'S'", 994),
                 "1000"),
    "limits": (numbered("limits", "x{} = 'n >= {}'", 30), numbered("limits", "x{} = 'n >= {}'", 31),
               "32"),
    "points": ("grid.feed = { from = 0.1, to = 1, points = 1000000 }",
               "grid.feed = { from = 0.1, to = 1, points = 1000001 }", "1000000"),
}

FAR_PAST = {
    "step": "grid.feed = { from = 0.1, to = 1, step = 1e-300 }",
    "points": "grid.feed = { from = 0.1, to = 1, points = 9000000000000000000 }",
    "brackets": formula("(" * 400_000),
    "signs": formula("-" * 4000 + "S"),
    "powers": formula("2^" * 2000 + "S"),
    "chain": numbered("parameters", "x{} = 'x{}'", 40_000),
    "limits": numbered("limits", "x{} = 'n >= {}'", 40_000),
    "unknown keys": numbered("machine", "x{} = {}", 60_000),
    "bad items": "grid.feed = [" + "0," * 200_000 + "]",
    "dotted key": "a." * 400_000 + "a = 1",
    "nested lists": "a = " + "[" * 400_000,
}


@pytest.mark.parametrize("bound", BOUNDS)
def test_the_bound_is_where_it_is_stated(bound, tmp_path):
    fits, past, cause = BOUNDS[bound]
    cutatlas("solve", job_file(tmp_path, fits))
    assert cause in refusal("check", job_file(tmp_path, past)).replace(",", "")


@pytest.mark.parametrize("shape", FAR_PAST)
def test_far_past_a_bound_costs_no_more(shape, tmp_path):
    assert len(refusal("check", job_file(tmp_path, FAR_PAST[shape]))) < 100_000


def test_includes_that_fan_out_and_go_too_deep(tmp_path):
    for level in range(20):
        (tmp_path / f"{level}.toml").write_text(f"include = {[f'{level + 1}.toml'] * 100}")
    assert "8 deep" in refusal("check", tmp_path / "0.toml")


def test_an_endless_job():
    assert "1 MiB" in refusal("check", "/dev/zero")


def test_a_table_past_256_mib(tmp_path):
    with open(tmp_path / "table.csv", "wb") as table:
        table.truncate(256 * MEBIBYTE + 1)
    cutatlas("run", job_file(tmp_path, "output.surfaces = []"), "-o", tmp_path / "atlas.h5")
    for command in (["fit"], ["lookup", tmp_path / "atlas.h5"]):
        assert "256 MiB" in refusal(*command, tmp_path / "table.csv", "-o", tmp_path / "out.csv")


def workbook_bomb(stated_size):
    """A zip archive of 4 MB, whose two parts unpack to 2 GiB each. One claims `stated_size`."""
    packer = zlib.compressobj(wbits=-15)
    packed = (packer.compress(b" " * MEBIBYTE) + packer.flush(zlib.Z_FULL_FLUSH)) * 2048 + b"\3\0"
    parts = index = b""
    for name, size in ((b"xl/_rels/workbook.xml.rels", stated_size), (b"xl/workbook.xml", 1)):
        entry = struct.pack("<5H3L2H", 20, 0, 8, 0, 33, 0, len(packed), size, len(name), 0)
        index += b"PK\1\2\24\0" + entry + struct.pack("<3H2L", 0, 0, 0, 0, len(parts)) + name
        parts += b"PK\3\4" + entry + name + packed
    return parts + index + b"PK\5\6" + struct.pack("<4H2LH", 0, 0, 2, 2, len(index), len(parts), 0)


@pytest.mark.parametrize("stated_size, cause", [(2048 * MEBIBYTE, "more than 256 MiB"),
                                                (1000, "more than its stated size"),
                                                (255 * MEBIBYTE, "more than its stated size")])
def test_a_workbook_that_unpacks_to_gigabytes(stated_size, cause, tmp_path):
    (tmp_path / "bomb.xlsx").write_bytes(workbook_bomb(stated_size))
    assert cause in refusal("geometry", tmp_path / "bomb.xlsx")


def test_an_atlas_that_no_disk_holds(tmp_path):
    axes = ["--set=grid.diameter={ from = 3, to = 40, points = 100000 }",
            "--set=grid.spindle_speed={ from = 10, to = 3000, points = 100000 }",
            "--set=grid.feed={ from = 0.01, to = 1, points = 100000 }"]
    job = job_file(tmp_path, "")
    assert "disk" in refusal("run", job, "-o", tmp_path / "atlas.h5", "--threads", 2, *axes)
    assert list(tmp_path.iterdir()) == [job]
