"""Loads the compiled part, and passes it requests as JSON. ctypes releases the lock meanwhile."""
import ctypes
import json
import re
import warnings
from collections.abc import Mapping
from pathlib import Path
from typing import Any

Allocate = ctypes.CFUNCTYPE(ctypes.c_void_p, ctypes.c_char_p, ctypes.c_size_t)

# Debian names a library's package as libNAME and its version, but for these.
_PACKAGES = {"libhdf5_serial.so.103": "libhdf5-103-1", "libhdf5_serial.so.310": "libhdf5-310",
             "libpugixml.so.1": "libpugixml1v5", "libsqlite3.so.0": "libsqlite3-0",
             "libz.so.1": "zlib1g"}


class InputError(ValueError):
    """The input is bad. The message is the program's, which would exit with status 2."""


class WorkError(RuntimeError):
    """The input was good but the work failed: a full disk, or a damaged atlas."""


class CutatlasWarning(UserWarning):
    """What the program would warn of."""


def _load() -> ctypes.CDLL:
    try:
        library = ctypes.CDLL(str(Path(__file__).with_name("libcutatlas_python.so")))
    except OSError as error:
        missing = re.match(r"(lib[\w+-]+)\.so\.(\d+): cannot open", str(error))
        if not missing:
            raise ImportError(f"cutatlas cannot load its compiled part: {error}") from error
        name = f"{missing[1]}.so.{missing[2]}"
        package = _PACKAGES.get(name, missing[1] + missing[2])
        raise ImportError(f"cutatlas needs the system library {name}. On Debian, install it with: "
                          f"sudo apt-get install {package}") from None
    pointer = ctypes.c_void_p
    arguments: dict[str, list[Any]] = {"version": [], "solve": [], "run": [pointer],
                                       "lookup": [pointer, pointer, Allocate]}
    for name, more in arguments.items():
        function = getattr(library, f"cutatlas_python_{name}")
        function.argtypes, function.restype = [ctypes.c_char_p, *more], ctypes.c_char_p
    return library


_library = _load()


def call(name: str, request: Mapping[str, object], *pointers: object) -> bytes | None:
    """The reply, for `result_of`."""
    text = json.dumps(request).encode()
    reply: bytes | None = getattr(_library, f"cutatlas_python_{name}")(text, *pointers)
    return reply


def result_of(reply: bytes | None) -> Any:
    """Passes on the reply's warnings, and raises its error."""
    if reply is None:
        raise MemoryError
    parts = json.loads(reply)
    for message in parts["warnings"]:
        warnings.warn(message.removeprefix("warning: "), CutatlasWarning, stacklevel=3)
    if "input_error" in parts:
        raise InputError(parts["input_error"])
    if "work_error" in parts:
        raise WorkError(parts["work_error"])
    return parts["result"]
