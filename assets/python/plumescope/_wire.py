"""Messages on the process's standard streams. main/cli/pipe/wire.ts is the other end, and describes the format."""
from __future__ import annotations

import json
import math
import os
from typing import Any, Iterable, Mapping, Protocol

import numpy as np

from ._record import Record

PROTOCOL = 1
GREETING = b"plumescope-pipe "

_TAG = "$wire"
_LENGTH_BYTES = 4
_DTYPES = {
    "Float32Array": "f4", "Float64Array": "f8",
    "Int8Array": "i1", "Int16Array": "i2", "Int32Array": "i4", "BigInt64Array": "i8",
    "Uint8Array": "u1", "Uint8ClampedArray": "u1", "Uint16Array": "u2", "Uint32Array": "u4", "BigUint64Array": "u8",
}

# Stands for `onProgress` among the options of a library function.
PROGRESS_CALLBACK = {_TAG: ["progress", 0]}


class Source(Protocol):
    def readinto(self, buffer: Any, /) -> int | None:
        ...


def _plain(value: Any, parts: list[bytes]) -> Any:
    if value is None or isinstance(value, (str, int)):
        return value
    if isinstance(value, float):
        return value if math.isfinite(value) else {_TAG: ["number", json.dumps(value)]}
    if isinstance(value, bytes):
        parts.append(value)
        return {_TAG: ["array", len(parts) - 1]}
    if isinstance(value, os.PathLike):
        return os.fsdecode(value)
    if hasattr(type(value), "_as_setting"):
        return value._as_setting()
    if isinstance(value, Mapping):
        return {str(key): _plain(each, parts) for key, each in value.items()}
    if hasattr(value, "__array__"):
        return _plain(np.asarray(value).tolist(), parts)
    if isinstance(value, Iterable):
        return [_plain(each, parts) for each in value]
    raise TypeError(f"Plumescope cannot take {value!r}, which is a {type(value).__name__}.")


def encode(body: Mapping[str, Any]) -> bytes:
    parts: list[bytes] = []
    text = json.dumps(_plain(body, parts))
    sizes = json.dumps([["Uint8Array", len(part)] for part in parts])
    head = f"{sizes}\n{text}".encode()
    return b"".join([len(head).to_bytes(_LENGTH_BYTES, "little"), head, *parts])


def _read(source: Source, size: int) -> np.ndarray[Any, Any]:
    array = np.empty(size, np.uint8)
    rest = array.data
    while len(rest) > 0:
        count = source.readinto(rest)
        if not count:
            raise EOFError
        rest = rest[count:]
    return array


def receive(source: Source) -> Record:
    """Arrays are read straight into the memory that they keep."""
    length = int.from_bytes(_read(source, _LENGTH_BYTES).tobytes(), "little")
    sizes, text = _read(source, length).tobytes().split(b"\n", 1)
    arrays = [_read(source, size).view(_DTYPES[kind]) for kind, size in json.loads(sizes)]

    def restored(entries: dict[str, Any]) -> Any:
        if _TAG not in entries:
            return Record(entries)
        kind, content = entries[_TAG]
        return arrays[content] if kind == "array" else int(content) if kind == "integer" else float(content)

    message: Record = json.loads(text, object_hook=restored)
    return message
