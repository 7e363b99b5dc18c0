"""Machines, tools and materials as axes: each combination is the job with those fragments."""
import ctypes
import itertools
import shutil
import tomllib

import h5py
import numpy as np
import pytest
import xarray as xr

from atlases import chunks_of, flip_bit
from families import FILES, STUDY, write_family
from harness import BUILD, DATA, cutatlas, solve

CATEGORIES = ("machine", "tool", "material")
LABELS = [tomllib.loads(FILES["job.toml"])["grid"][name] for name in CATEGORIES]
HOLE = ["--diameter=8.5", "--hole-depth=40"]
ENGINES = ["netcdf4", "h5netcdf"]


def has_data(tool, material):
    return material == "soft.toml" or (tool, material) == ("steel-drill.toml", "stainless.toml")


@pytest.fixture(scope="module")
def job(tmp_path_factory):
    return write_family(tmp_path_factory.mktemp("family"))


@pytest.fixture(scope="module")
def atlas(job):
    cutatlas("run", job, *STUDY, "-o", job.with_name("atlas.h5"))
    return job.with_name("atlas.h5")


def alone(job, labels):
    """The atlas of the plain job that includes these fragments."""
    lines = [line for line in job.read_text().splitlines() if line.split()[0] not in CATEGORIES]
    plain = job.with_name("plain.toml")
    plain.write_text("\n".join([f"include = {list(labels)}", *lines]))
    cutatlas("run", plain, *STUDY, "--force", "-o", job.with_name("plain.h5"))
    return xr.load_dataset(job.with_name("plain.h5"))


def flags(array):
    return dict(zip(array.flag_meanings.split(), np.atleast_1d(array.flag_masks)))


@pytest.mark.parametrize("labels", [labels for labels in itertools.product(*LABELS)
                                    if has_data(*labels[1:])], ids=" ".join)
def test_each_combination_has_the_arrays_that_it_would_have_alone(job, atlas, labels):
    own = alone(job, labels)
    whole = xr.load_dataset(atlas).sel(dict(zip(CATEGORIES, labels)))
    for name, array in own.data_vars.items():
        found = whole[name]
        for listed in {"limit", "input"} & set(array.dims):
            names = list(whole[f"{listed}_name"].values)
            found = found.isel({listed: [names.index(n) for n in own[f"{listed}_name"].values]})
        if "flag_masks" not in array.attrs:
            np.testing.assert_array_equal(found, array, name)
            continue
        for limit, bit in flags(found).items():
            expected = array & flags(array).get(limit, array.dtype.type(0))
            np.testing.assert_array_equal(found & bit != 0, expected != 0, f"{name} {limit}")
    for name in set(whole.data_vars) - set(own.data_vars):
        assert whole[name].dtype.kind != "f" or whole[name].isnull().all(), name


def test_no_data_is_never_a_guess(atlas):
    data = xr.load_dataset(atlas)
    assert data.optimum_status.flag_meanings.split()[3] == "no_data"
    for tool, material in itertools.product(*LABELS[1:]):
        part = data.sel(tool=tool, material=material)
        assert (part.optimum_status == 3).all() != has_data(tool, material)
        if not has_data(tool, material):
            assert not part.optimum_usable.any() and part.optimum_feed.isnull().all()
            assert (part.violations == flags(part.violations)["no_data"]).all()
            status = part.study_status
            assert status.flag_meanings.split()[int(status.min())] == "no_data"


@pytest.mark.parametrize("engine", ENGINES)
def test_xarray_selects_by_the_labels_as_typed_and_saves_them(engine, tmp_path):
    cutatlas("run", "drilling", "--set=grid.material=[4140, 1.4310, 'Сталь 45']",
             "--set=grid.tool=['hss', 'carbide']", "--set=grid.diameter=['#7', 8.5]",
             "-o", tmp_path / "a.h5")
    xr.load_dataset(tmp_path / "a.h5", engine=engine).to_netcdf(tmp_path / "b.nc", engine=engine)
    data = xr.load_dataset(tmp_path / "b.nc", engine=engine)
    assert list(data.format_version) == [1, 1]
    assert data.optimum_feed.dims == ("tool", "material", "machinability", "diameter")
    assert list(data.material.values) == ["4140", "1.4310", "Сталь 45"]
    point = data.sel(material="Сталь 45", tool="carbide", machinability=1, diameter=8.5)
    answer = solve("drilling", "--material=C45", "--tool=carbide", "--diameter=8.5")
    assert float(point.optimum_spindle_speed) == answer["spindle_speed"]


@pytest.mark.parametrize("engine", ENGINES)
def test_xarray_saves_names_of_two_widths(engine, tmp_path):
    cutatlas("run", "examples/drilling-handbook", "--set=materials.steel=1",
             "--set=grid.machinability=1", "--set=grid.diameter='#7'", "-o", tmp_path / "a.h5")
    xr.load_dataset(tmp_path / "a.h5", engine=engine).to_netcdf(tmp_path / "b.nc", engine=engine)
    assert list(xr.load_dataset(tmp_path / "b.nc").machinability_name.values) == ["steel"]


def test_the_atlas_needs_no_other_file_and_holds_each_fragment_once(atlas, tmp_path):
    shutil.copy(atlas, tmp_path / "a.h5")
    cutatlas("run", "a.h5", "--threads=1", "-o", "b.h5", cwd=tmp_path)
    assert (tmp_path / "b.h5").read_bytes() == atlas.read_bytes()
    with h5py.File(atlas) as file:
        text = file.attrs["job"].decode()
    assert text.count("Our own tests.") == 1 and str(atlas.parent) not in text
    answer = solve(tmp_path / "a.h5", "--material=soft.toml", "--tool=carbide-drill.toml",
                   "--machine=mill.toml", "--diameter=6", "--machinability=1")
    assert (answer["evidence"], answer["material_group"]) == ("measured", 1)


def test_a_file_of_scenarios_goes_into_the_atlas(tmp_path):
    job = write_family(tmp_path)
    (tmp_path / "cases.csv").write_text("name,economics.machine_rate\nday,1\nnight,2\n")
    job.write_text(job.read_text() + '[study]\nscenarios = "cases.csv"\n')
    cutatlas("run", job, "-o", tmp_path / "a.h5")
    (tmp_path / "cases.csv").unlink()
    cutatlas("run", tmp_path / "a.h5", "-o", tmp_path / "b.h5")
    assert (tmp_path / "b.h5").read_bytes() == (tmp_path / "a.h5").read_bytes()


def test_shards_give_the_bytes_of_one_run(job, atlas, tmp_path):
    for index in range(3):
        cutatlas("run", job, *STUDY, f"--shard={index}/3", "-o", tmp_path / f"{index}.h5")
    cutatlas("merge", *tmp_path.iterdir(), "-o", tmp_path / "merged.h5")
    assert (tmp_path / "merged.h5").read_bytes() == atlas.read_bytes()
    assert "Nothing to resume" in cutatlas("run", job, *STUDY, "--resume", "-o", atlas).stdout


def test_verify_passes_it_and_names_the_combination_of_a_fault(atlas, tmp_path):
    cutatlas("verify", atlas, "--all")
    copy = shutil.copy(atlas, tmp_path / "a.h5")
    with h5py.File(copy, "r+") as file:
        file["optimum_cost"][1, 1, 0] *= 2
    faults = cutatlas("verify", copy, status=1)
    assert "machine press.toml, tool carbide-drill.toml, material soft.toml" in (
        faults.stdout + faults.stderr)
    shutil.copy(atlas, copy)
    flip_bit(copy, chunks_of(copy, "material")[0][0])
    cutatlas("verify", copy, status=1)


def test_small_members_share_chunks_and_still_match_solve(tmp_path):
    cutatlas("run", "drilling", "--set=grid.machine=['haas-vf2', '2n135']",
             "--set=grid.diameter=[6, 20]", "-o", tmp_path / "a.h5")
    cutatlas("verify", tmp_path / "a.h5")
    data = xr.load_dataset(tmp_path / "a.h5")
    assert data.optimum_feed.encoding["chunksizes"][2] > 1 and data.sizes["material"] == 39
    for machine, tool, material in [("haas-vf2", "carbide", "VDI 14"), ("2n135", "hss", "VDI 22"),
                                    ("2n135", "hss", "VDI 41")]:
        point = data.sel(machine=machine, tool=tool, material=material, diameter=20).squeeze()
        answer = solve("drilling", f"--machine={machine}", f"--tool={tool}", "--diameter=20",
                       f"--material={material}", status=3 if point.optimum_status else 0)
        np.testing.assert_equal(float(point.optimum_cost), answer["cost"] or np.nan)
        bound = {name for name, bit in flags(point.optimum_binding).items()
                 if point.optimum_binding & bit}
        assert bound == set(answer["binding"])


def test_a_parameter_that_hides_a_variable_still_does_in_the_atlas(tmp_path):
    (tmp_path / "job.toml").write_text('include = ["turning"]\nparameters.length_of_cut = 30\n'
                                       "grid = { diameter = 50, depth = 1 }")
    cutatlas("run", "job.toml", "--material=304", "--tool=carbide", "-o", "a.h5", cwd=tmp_path)
    assert solve(tmp_path / "a.h5")["prices"]["cut_length"] == 30


def test_an_atlas_may_have_no_data_at_all(tmp_path):
    done = cutatlas("run", "drilling", "--set=grid.material=VDI 39", "--set=grid.tool=hss",
                    "--set=grid.diameter=8", "-o", tmp_path / "a.h5")
    assert "1 combination has no data" in done.stdout
    assert xr.load_dataset(tmp_path / "a.h5").optimum_status.item() == 3


@pytest.mark.parametrize("text, cause", [
    ('economics.currency = "USD"', "they differ in the currency"),
    ('objective = "part_time"', "they differ in the objective"),
    ('output.precision = "double"', "they differ in the layout of"),
    ('limits.chip = "S <= 1"', "the limit 'chip' is defined by two fragments"),
    ('limits.odd = "S <= nothing"', "(for soft.toml, steel-drill.toml, press.toml)"),
    ('operation = "turning"', "but 'press.toml' is for turning"),
    ("grid.diameter = 3", "is a whole job, not a machine"),
    ("when.driling.parameters.a = 1", "did you mean 'drilling'?"),
])
def test_a_bad_mixture_is_refused_at_its_place(tmp_path, text, cause):
    write_family(tmp_path)
    (tmp_path / "press.toml").write_text(f"{text}\n{FILES['press.toml']}")
    error = cutatlas("check", "job.toml", status=2, cwd=tmp_path).stderr
    assert cause in error and error.split(":")[0].endswith(".toml"), error


def test_the_c_library_chooses_a_combination(atlas):
    library = ctypes.CDLL(BUILD / "libcutatlas.so")
    library.cutatlas_label.restype = library.cutatlas_limit_name.restype = ctypes.c_char_p
    whole, one = ctypes.c_void_p(), ctypes.c_void_p()
    regime = np.zeros(1, "i4, i4, u8, u8, 9f8")

    def look_up(handle):
        return library.cutatlas_lookup(handle, *map(ctypes.c_double, (1, 6, 0)),
                                       regime.ctypes, ctypes.c_size_t(regime.nbytes))

    assert library.cutatlas_open(bytes(atlas), None, ctypes.byref(whole)) == 0
    assert library.cutatlas_label(whole, b"tool", 1) == b"carbide-drill.toml"
    assert library.cutatlas_label(whole, b"tool", 2) is None
    assert look_up(whole) == 2
    assert library.cutatlas_choose(whole, None, None, b"soft.toml", ctypes.byref(one)) == 2
    for labels in itertools.product(*LABELS):
        assert library.cutatlas_choose(whole, *map(str.encode, labels), ctypes.byref(one)) == 0
        assert look_up(one) == 0
        status, _, binding, _, values = regime[0]
        answer = solve(atlas, *(f"--{name}={label}" for name, label in zip(CATEGORIES, labels)),
                       "--diameter=6", "--machinability=1", status=None)
        assert status == {"optimal": 0, "infeasible": 1, "no_data": 6}[answer["status"]]
        np.testing.assert_equal(values[0], answer["spindle_speed"] or np.nan)
        assert answer["binding"] == [library.cutatlas_limit_name(one, bit).decode()
                                     for bit in range(32) if int(binding) >> bit & 1]
        library.cutatlas_close(one)
    library.cutatlas_close(whole)


def test_the_sample_of_format_1_1_opens_whole_and_keeps_its_own_laws():
    sample = DATA / "atlases" / "categories-1.1.h5"
    cutatlas("verify", sample, "--all")
    stored = xr.load_dataset(sample).sel(material="4140", tool="carbide", diameter=8.5,
                                         hole_depth=40).squeeze()
    answer = solve(sample, "--material=42CrMo4", "--tool=carbide", *HOLE)
    assert answer["cost"] == pytest.approx(float(stored.optimum_cost), rel=1e-6)
