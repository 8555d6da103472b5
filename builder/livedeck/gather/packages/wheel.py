"""A package's archive, ready to bundle, and the ways in which getting one fails."""

import hashlib
import io
import zipfile
import zlib
from dataclasses import dataclass, field
from functools import lru_cache

from livedeck import payload
from livedeck.resources import Resource


class MissingError(Exception):
    """A package cannot be had. The message says why and what to do."""


class NotFoundError(MissingError):
    """A server answered that it has no such file."""


class ChecksumError(Exception):
    """A file is not the one that its lock or index describes."""


@dataclass(frozen=True, slots=True)
class Wheel:
    """A wheel, or the zip of one of Pyodide's shared libraries."""

    name: str
    version: str
    file_name: str
    imports: frozenset[str]
    metadata: str = field(repr=False)
    data: bytes = field(repr=False)

    @classmethod
    def of(cls, name: str, version: str, file_name: str, data: bytes) -> "Wheel":
        try:
            imports, metadata = _look_inside(data)
        except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, ValueError):
            raise MissingError(f"{file_name} is damaged; get or build it again") from None
        if file_name.endswith(".whl") and not metadata:
            raise MissingError(f"{file_name} has no METADATA, so it is no wheel; build it again")
        return cls(name, version, file_name, imports, metadata, data)

    def resource(self) -> Resource:
        # A wheel is compressed already.
        return payload_resource(f"wheel-{self.name}", self.data, 0)


@lru_cache(maxsize=64)
def payload_resource(stem: str, data: bytes, level: int) -> Resource:
    """Remembered, so that `serve` does not encode megabytes again at each save."""
    return Resource.of(stem + payload.SUFFIX, payload.wrap(data, level))


def sha256(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()


def _look_inside(data: bytes) -> tuple[frozenset[str], str]:
    imports, metadata = set(), ""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        for name in archive.namelist():
            parts = name.split("/")
            if parts[0].endswith(".dist-info") and parts[1:] == ["METADATA"]:
                metadata = archive.read(name).decode(errors="replace")
            elif name.endswith((".py", ".pyc", ".so")):
                if parts[0].endswith(".data") and parts[1] in ("purelib", "platlib"):
                    parts = parts[2:]
                imports.add(parts[0] if len(parts) > 1 else parts[0].partition(".")[0])
    return frozenset(filter(str.isidentifier, imports)), metadata
