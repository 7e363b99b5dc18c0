"""`verify` tells the truth about an atlas, and every reader refuses one that is not whole."""
import random
import shutil
import subprocess

import h5py
import numpy as np
import pytest

from atlases import SMALL, STUDY, chunks_of, flip_bit
from harness import CASES, cutatlas


@pytest.fixture(scope="module")
def original(tmp_path_factory):
    path = tmp_path_factory.mktemp("original") / "a.h5"
    cutatlas("run", *SMALL, "-o", path)
    return path


@pytest.fixture
def atlas(original, tmp_path):
    return shutil.copy(original, tmp_path / "a.h5")


def faults_of(path):
    return cutatlas("verify", path, status=1).stderr


@pytest.mark.parametrize("job", [
    SMALL, STUDY, [CASES / "drilling-stepped.toml"], [CASES / "turning-shaft.toml"],
    [CASES / "turning-unbounded.toml"], [*SMALL, "--set=output.digits=2"],
    [CASES / "drilling-stepped.toml", "--set=grid.feed={from=0.02, to=1, points=50}"],
    [CASES / "drilling-polynomials.toml", '--set=output.precision="double"']])
def test_a_sound_atlas_is_whole(tmp_path, job):
    cutatlas("run", *job, "-o", tmp_path / "a.h5")
    text = cutatlas("verify", tmp_path / "a.h5", "--all").stdout
    assert "is whole" in text and "to the last bit" in text


@pytest.mark.parametrize("compression", ["deflate", "none"])
def test_a_flipped_bit_is_found_and_named(tmp_path, compression):
    path, draw = tmp_path / "a.h5", random.Random(2)
    cutatlas("run", *SMALL, "--set=grid.diameter=[4, 9, 20]",
             f'--set=output.compression="{compression}"', "-o", path)
    for name in ("tool_life", "cost", "violations", "optimum_feed", "line_cost", "diameter"):
        offset, size = draw.choice(chunks_of(path, name))
        place = offset + draw.randrange(size), draw.randrange(8)
        with h5py.File(path) as file:
            cells = file[name][...].tobytes()
        flip_bit(path, *place)
        done = cutatlas("verify", path, status=None)
        if done.returncode == 0:  # A deflate stream has a few bits that mean nothing.
            with h5py.File(path) as file:
                assert file[name][...].tobytes() == cells
        else:
            assert done.returncode == 1 and f"  {name}: " in done.stderr
        flip_bit(path, *place)


@pytest.mark.parametrize("name, factor, fault", [
    ("optimum_cost", 1.05, "optimum_cost: a feasible cell beats the optimum"),
    ("optimum_feed", 1.000001, "optimum_feed: does not match the embedded job at machinability 1,"),
    ("tool_life", 1.01, "tool_life: does not match"),
    ("diameter", 1.01, "diameter: does not match")])
def test_a_wrong_value_under_a_right_checksum(atlas, name, factor, fault):
    with h5py.File(atlas, "r+") as file:
        file[name][-1] *= factor
    assert fault in faults_of(atlas)


def test_a_missing_variable_and_a_missing_chunk(atlas):
    with h5py.File(atlas, "r+") as file:
        file.move("cost", "old")
        file.create_dataset_like("cost", file["old"])[0] = file["old"][0]
        del file["old"], file["optimum_feed"]
    faults = faults_of(atlas)
    assert "cost: missing chunk" in faults and "optimum_feed: is missing" in faults


def test_an_edited_job(atlas):
    with h5py.File(atlas, "r+") as file:
        file.attrs["job"] = file.attrs["job"].decode().replace("4112", "4113")
    assert "embedded job" in faults_of(atlas)


def test_another_build_is_held_to_the_stated_accuracy(atlas):
    with h5py.File(atlas, "r+") as file:
        file.attrs["program_commit"] = "another"
        file["optimum_feed"][...] *= 1 + 1e-9
    assert "within the accuracy of two builds" in cutatlas("verify", atlas).stdout
    with h5py.File(atlas, "r+") as file:
        file["optimum_feed"][0, 0] *= 1.001
    assert "optimum_feed: does not match" in faults_of(atlas)


@pytest.mark.parametrize("filters, words", [("GZIP=1", "pass their checksums"),
                                            ("NONE", "without a checksum")])
def test_a_copy_with_other_filters_is_whole(atlas, tmp_path, filters, words):
    subprocess.run(["h5repack", "-f", filters, atlas, tmp_path / "b.h5"], check=True)
    assert words in cutatlas("verify", tmp_path / "b.h5").stdout


def set_attribute(name, value):
    def spoil(path):
        with h5py.File(path, "r+") as file:
            file.attrs[name] = value
    return spoil


@pytest.mark.parametrize("spoil, status, words", [
    (lambda path: path.write_bytes(path.read_bytes()[:-1]), 1, "is truncated"),
    (lambda path: path.write_bytes(path.read_bytes()[:20]), 1, "is truncated"),
    (lambda path: flip_bit(path, 60), 1, "is damaged"),
    (set_attribute("complete", 0), 1, "is incomplete"),
    (set_attribute("format_version", np.int32([2, 0])), 2, "newer format"),
    (lambda path: h5py.File(path, "w").close(), 2, "is not an atlas"),
], ids=["last byte", "most", "header", "incomplete", "newer", "foreign"])
def test_every_reader_refuses_in_plain_words(atlas, tmp_path, spoil, status, words):
    spoil(atlas)
    (tmp_path / "queries.csv").write_text("machinability,diameter\n1,3\n")
    readers = [["verify"], ["solve"], ["merge", "-o", "b.h5"]]
    if words == "is incomplete":  # The others open it by the same code, so one fault will do.
        readers += [["check"], ["run", "-o", "b.h5"], ["tables", "-o", "b.csv"],
                    ["report", "-o", "b.html"], ["lookup", "queries.csv", "-o", "b.csv"],
                    ["export", "--to=sqlite", "-o", "b.db"]]
    for command, *rest in readers:
        log = cutatlas(command, atlas, *rest, status=status, cwd=tmp_path).stderr
        assert words in log and "HDF5-DIAG" not in log


def test_a_later_minor_version_is_read(atlas):
    set_attribute("format_version", np.int32([1, 7]))(atlas)
    with h5py.File(atlas, "r+") as file:
        file["something_new"] = np.arange(3.0)
    assert "is whole" in cutatlas("verify", atlas).stdout
