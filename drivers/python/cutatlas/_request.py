"""Python's values, as a user of the program would type them."""
import json
import numbers
import os
from collections.abc import Iterable, Mapping

from ._bridge import InputError

StrPath = str | os.PathLike[str]
Overrides = Mapping[str, object] | Iterable[str]


def path_bytes(path: StrPath) -> list[int]:
    """A file's name need not be UTF-8, as JSON's text must."""
    name = os.fsencode(path)
    if b"\0" in name:
        raise InputError(f"error: the path {path!r} holds the character U+0000")
    return list(name)


def typed(name: str, value: object) -> str:
    if hasattr(value, "tolist"):  # NumPy's scalars.
        value = value.tolist()
    if isinstance(value, str | os.PathLike):
        return str(os.fspath(value))
    if isinstance(value, bool) or not isinstance(value, numbers.Real):
        raise InputError(f"error: {name} must be one number or text, not {type(value).__name__}")
    return str(value) if isinstance(value, int) else repr(float(value)).removesuffix(".0")


def _toml(name: str, value: object) -> str:
    if hasattr(value, "tolist"):
        value = value.tolist()
    if isinstance(value, Mapping):
        pairs = (f"{_toml(name, str(key))} = {_toml(name, item)}" for key, item in value.items())
        return "{ " + ", ".join(pairs) + " }"
    if isinstance(value, list | tuple | range):
        return "[" + ", ".join(_toml(name, item) for item in value) + "]"
    if isinstance(value, bool):
        return json.dumps(value)
    text = typed(name, value)
    return text if isinstance(value, numbers.Real) else json.dumps(text, ensure_ascii=False)


def request_for(job: StrPath, overrides: Overrides, threads: int | None = None,
                **more: object) -> dict[str, object]:
    if isinstance(overrides, Mapping):
        overrides = [f"{key}={_toml(key, value)}" for key, value in overrides.items()]
    return {"job": path_bytes(job), "set": [overrides] if isinstance(overrides, str)
            else [typed("set", setting) for setting in overrides],
            "threads": None if threads is None else int(threads), **more}
