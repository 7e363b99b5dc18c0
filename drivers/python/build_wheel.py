"""The build backend (PEP 517): builds the package with CMake, and packs it as a wheel.

With CUTATLAS_BUILD set to a configured build folder, it builds there and not from scratch.
"""
import base64
import hashlib
import os
import re
import shutil
import subprocess
import sys
import sysconfig
import tarfile
import tempfile
import tomllib
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
SOURCES = ["CMakeLists.txt", "CMakePresets.json", "LICENSE", "README.md", "pyproject.toml",
           "docs", "drivers", "engine", "inputs", "io", "kernels", "scripts"]


def _version() -> str:
    return str(re.findall(r"project\(cutatlas VERSION (\S+)", _text("CMakeLists.txt"))[0])


def _text(name: str) -> str:
    return (ROOT / name).read_text("utf-8")


def _metadata() -> str:
    project = tomllib.loads(_text("pyproject.toml"))["project"]
    lines = ["Metadata-Version: 2.1", f"Name: {project['name']}", f"Version: {_version()}",
             f"Summary: {project['description']}", f"Author: {project['authors'][0]['name']}",
             "License: MIT", f"Requires-Python: {project['requires-python']}",
             "Description-Content-Type: text/markdown"]
    for extra, packages in project["optional-dependencies"].items():
        lines.append(f"Provides-Extra: {extra}")
        lines += (f'Requires-Dist: {package}; extra == "{extra}"' for package in packages)
    return "\n".join(lines) + "\n\n" + _text(project["readme"])


def _missing_packages() -> str:
    """What to install, in words."""
    script = """source scripts/lib/packages.sh
        for package in "${build_packages[@]}"; do
          [[ $(dpkg-query -W -f '${db:Status-Status}' "$package") == installed ]] || echo "$package"
        done"""
    done = subprocess.run(["bash", "-c", script], cwd=ROOT, capture_output=True, encoding="utf-8")
    if shutil.which("dpkg-query") and done.stdout:
        return "Packages are missing:\n  sudo apt-get install " + " ".join(done.stdout.split())
    return "docs/install.md lists the packages that it needs."


def _compile(build: Path) -> None:
    gigabytes = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE") >> 30
    jobs = max(1, min(len(os.sched_getaffinity(0)), gigabytes))  # A job takes about one.
    try:
        if not (build / "CMakeCache.txt").exists():
            subprocess.run(["cmake", "-S", ROOT, "-B", build, "-G", "Ninja",
                            "-DCMAKE_MODULE_LINKER_FLAGS=-s"], check=True)
        subprocess.run(["cmake", "--build", build, "--target", "cutatlas_python", "--parallel",
                        os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL", str(jobs))], check=True)
    except (OSError, subprocess.CalledProcessError):
        sys.exit(f"error: cutatlas could not be built. {_missing_packages()}")


def _record(name: str, data: bytes) -> str:
    digest = base64.urlsafe_b64encode(hashlib.sha256(data).digest()).rstrip(b"=").decode()
    return f"{name},sha256={digest},{len(data)}\n"


def build_wheel(wheel_directory: str, config_settings: object = None,
                metadata_directory: object = None) -> str:
    with tempfile.TemporaryDirectory() as scratch:
        build = Path(os.environ.get("CUTATLAS_BUILD", scratch))
        _compile(build)
        files = {f"cutatlas/{path.name}": path.read_bytes()
                 for path in sorted((build / "python/cutatlas").iterdir()) if path.is_file()}

    tag = "py3-none-" + re.sub(r"[-.]", "_", sysconfig.get_platform())
    info = f"cutatlas-{_version()}.dist-info"
    files[f"{info}/METADATA"] = _metadata().encode()
    files[f"{info}/LICENSE"] = _text("LICENSE").encode()
    files[f"{info}/WHEEL"] = (
        f"Wheel-Version: 1.0\nGenerator: cutatlas\nRoot-Is-Purelib: false\nTag: {tag}\n".encode())
    records = "".join(_record(name, data) for name, data in files.items())
    files[f"{info}/RECORD"] = f"{records}{info}/RECORD,,\n".encode()

    wheel = f"cutatlas-{_version()}-{tag}.whl"
    with zipfile.ZipFile(Path(wheel_directory) / wheel, "w") as archive:
        for name, data in files.items():
            entry = zipfile.ZipInfo(name)  # With no date, so that equal builds give equal wheels.
            entry.external_attr = 0o100644 << 16
            archive.writestr(entry, data, zipfile.ZIP_DEFLATED)
    return wheel


def prepare_metadata_for_build_wheel(metadata_directory: str,
                                     config_settings: object = None) -> str:
    """Spares pip a whole build just to learn the version."""
    info = Path(metadata_directory) / f"cutatlas-{_version()}.dist-info"
    info.mkdir()
    (info / "METADATA").write_text(_metadata(), "utf-8")
    return info.name


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    stem = f"cutatlas-{_version()}"
    with (tempfile.NamedTemporaryFile("w", encoding="utf-8") as metadata,
          tarfile.open(Path(sdist_directory) / f"{stem}.tar.gz", "w:gz") as archive):
        metadata.write(_metadata())
        metadata.flush()
        archive.add(metadata.name, f"{stem}/PKG-INFO")
        for name in SOURCES:
            archive.add(ROOT / name, f"{stem}/{name}")
    return f"{stem}.tar.gz"
