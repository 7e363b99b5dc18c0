"""What the tests of writing and verifying atlases share."""
import os
import resource
import shutil
import subprocess
import tempfile
from contextlib import contextmanager
from pathlib import Path

import h5py

from harness import CASES

HANDBOOK = CASES / "drilling-handbook.toml"
NOBODY = 65534


def changed(job, *changes):
    """The arguments that name a job and override it."""
    return [job, *(f"--set={change}" for change in changes)]


# Some tens of tiles of every kind, in some tens of milliseconds.
SMALL = changed(HANDBOOK, "grid.machinability=[0.6, 1]", "grid.diameter={from=3, to=40, points=12}")
STUDY = changed(CASES / "study-prices.toml", "grid.diameter={from=4, to=20, points=5}",
                "study.axes.economics.tool_price={from=10, to=400, points=3000}")


def names_in(folder):
    return sorted(path.name for path in Path(folder).iterdir())


def chunks_of(path, name):
    """Where each stored chunk of a variable lies: its offset and its size."""
    with h5py.File(path) as atlas:
        dataset = atlas[name].id
        stored = [dataset.get_chunk_info(i) for i in range(dataset.get_num_chunks())]
    return [(chunk.byte_offset, chunk.size) for chunk in stored]


def flip_bit(path, offset, bit=0):
    with open(path, "r+b") as file:
        os.pwrite(file.fileno(), bytes([os.pread(file.fileno(), 1, offset)[0] ^ 1 << bit]), offset)


def failing_disk(folder):
    """Builds the library that failing_disk.c describes."""
    library, source = folder / "failing_disk.so", Path(__file__).with_name("failing_disk.c")
    subprocess.run(["cc", "-shared", "-fPIC", "-o", library, source], check=True)
    return library


def limit(kind, value):
    """For `preexec_fn`."""
    return lambda: resource.setrlimit(kind, (value, value))


@contextmanager
def ordinary_user(*files):
    """A folder with copies of the files, and a way to run commands there as anyone but root."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        folder.chmod(0o777)
        for file in files:
            Path(shutil.copy(file, folder)).chmod(0o755)
        user = dict(user=NOBODY, group=NOBODY, extra_groups=[]) if os.geteuid() == 0 else {}
        environment = {"PATH": os.environ["PATH"], "HOME": name, "TMPDIR": name}
        yield folder, lambda *command: subprocess.run(
            command, cwd=folder, env=environment, capture_output=True, encoding="utf-8",
            timeout=600, **user)
