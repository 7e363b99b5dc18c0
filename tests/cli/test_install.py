"""The installed tree and the Debian packages, made from the build that is already there."""
import os
import re
import subprocess

import h5py
import pytest

from harness import BUILD, ROOT, cutatlas


def run(*command, **options):
    done = subprocess.run(list(map(str, command)), capture_output=True, encoding="utf-8", **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done


@pytest.fixture(scope="module")
def prefix(tmp_path_factory):
    folder = tmp_path_factory.mktemp("a prefix")
    run("cmake", "--install", BUILD, "--prefix", folder)
    return folder


def runs_the_main_job(program, folder):
    run(program, "run", "examples/drilling-handbook", "-o", "atlas.h5",
        "--set", "output.surfaces=[]", cwd=folder)
    with h5py.File(folder / "atlas.h5") as atlas:
        return atlas["optimum_status"].size == 1275


def options_by_command():
    commands = re.findall(r"^  ([a-z]+) ", cutatlas("--help").stdout, re.MULTILINE)
    assert len(commands) >= 10
    return {name: re.findall(r"^  (?:-\w, )?(--[a-z-]+)", cutatlas(name, "--help").stdout, re.M)
            for name in commands}


def test_the_tree_is_whole(prefix):
    for pattern in ("include/cutatlas.h", "lib*/**/libcutatlas.so", "lib*/**/libcutatlas.a",
                    "**/pkgconfig/cutatlas.pc", "**/cmake/cutatlas/*onfig.cmake",
                    "share/doc/cutatlas/LICENSE",
                    "share/doc/cutatlas/docs/job.md", "share/doc/cutatlas/licences/node-d3"):
        assert list(prefix.glob(pattern)), pattern
    assert (prefix / "bin/cutatlas-mpi").exists() == (BUILD / "cutatlas-mpi").exists()


def test_the_program_needs_neither_the_checkout_nor_mpi(prefix, tmp_path):
    assert runs_the_main_job(prefix / "bin/cutatlas", tmp_path)
    libraries = run("ldd", prefix / "bin/cutatlas").stdout
    assert "libmpi" not in libraries and str(BUILD) not in libraries


def test_the_man_page_has_every_option(prefix):
    done = run("groff", "-man", "-Tutf8", "-ww", "-P-cbou", prefix / "share/man/man1/cutatlas.1")
    assert done.stderr == ""
    sections = dict(re.findall(r"^   ([a-z]+)\n((?:       .*\n|\n)+)", done.stdout, re.MULTILINE))
    for command, options in options_by_command().items():
        assert f"$ cutatlas {command}" in sections[command]
        assert set(options) <= set(re.findall(r"--[a-z-]+", sections[command]))


def test_bash_completes_commands_options_and_choices(prefix):
    def complete(*words):
        script = """source "$0"; COMP_WORDS=(cutatlas "$@"); COMP_CWORD=$#
                    _cutatlas cutatlas "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}"
                    echo "${COMPREPLY[@]}" """
        path = prefix / "share/bash-completion/completions/cutatlas"
        return run("bash", "-c", script, path, *words).stdout.split()

    assert complete("so") == ["solve"]
    assert complete("solve", "job.toml", "--units", "") == ["metric", "inch"]
    assert complete("solve", "job.toml", "--units", "=", "i") == ["inch"]
    assert complete("library", "machines/2n13") == ["machines/2n135"]
    assert complete("check", "examples/drilling-h") == ["examples/drilling-handbook"]
    assert complete("solve", "jo") == []  # Left to bash, which offers files.
    for command, options in options_by_command().items():
        assert set(complete(command, "job.toml", "--")) == {"--help", *options}


def test_the_packages_hold_the_program_and_name_what_it_needs(tmp_path):
    run("cpack", "--config", BUILD / "CPackConfig.cmake", "-B", tmp_path,
        "-D", "CPACK_DEBIAN_COMPRESSION_TYPE=zstd", env={**os.environ, "LC_ALL": "C"})
    package, = tmp_path.glob("cutatlas_*.deb")
    depends = run("dpkg-deb", "--field", package, "Depends").stdout
    for library in ("libhdf5", "libtbb", "libisal", "libsqlite3"):
        assert library in depends
    assert "mpi" not in depends and "python" not in depends

    run("dpkg-deb", "--extract", package, tmp_path / "root")
    assert os.listdir(tmp_path / "root/usr/bin") == ["cutatlas"]
    assert "MIT License" in (tmp_path / "root/usr/share/doc/cutatlas/copyright").read_text()
    assert runs_the_main_job(tmp_path / "root/usr/bin/cutatlas", tmp_path)
    if (BUILD / "cutatlas-mpi").exists():
        package, = tmp_path.glob("cutatlas-mpi_*.deb")
        assert "libopenmpi" in run("dpkg-deb", "--field", package, "Depends").stdout


def test_the_docs_give_each_dependency_its_licence():
    packages = run("bash", "-c", 'source "$0"; echo "${build_packages[@]}"',
                   ROOT / "scripts/lib/packages.sh").stdout.split()
    rows = "".join(re.findall(r"^\|.*", (ROOT / "docs/install.md").read_text("utf-8"), re.M))
    tools = {"cmake", "g++", "ninja-build", "pkg-config"}
    assert {package for package in packages if f"`{package}`" not in rows} <= tools
