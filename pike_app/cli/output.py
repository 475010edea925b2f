"""What a command prints, and the files that it reads and writes."""

import math
from dataclasses import dataclass
from pathlib import Path

from pike_core.errors import InputError, quoted


@dataclass(frozen=True)
class Output:
    """A command's result: `data` is printed with --json, and `text` without."""

    data: object
    text: str


def as_json(value: object) -> object:
    """`value` with null for every undefined number."""
    if isinstance(value, dict):
        return {key: as_json(each) for key, each in value.items()}
    if isinstance(value, list):
        return [as_json(each) for each in value]
    return None if isinstance(value, float) and not math.isfinite(value) else value


def read_file(path: str, limit: int) -> bytes:
    """A file's bytes, up to one past `limit`, so that its reader can refuse it without loading it all."""
    try:
        with Path(path).open("rb") as file:
            return file.read(limit + 1)
    except OSError as error:
        raise InputError(f"Cannot read {quoted(path, 200)}: {error.strerror}.") from None


def write_file(path: str, data: bytes, source: str | None) -> None:
    """Write a result, but never over the file `source` that it was made from."""
    target = Path(path)
    try:
        if source and target.exists() and target.samefile(source):
            raise InputError(f"{quoted(path, 200)} is the input file. Choose another name.")
        target.write_bytes(data)
    except OSError as error:
        raise InputError(f"Cannot write {quoted(path, 200)}: {error.strerror}.") from None
