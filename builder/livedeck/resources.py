"""Files that a page asks for by name: the prebuilt runtime, and what a build adds to it."""

import hashlib
import json
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache, lru_cache
from pathlib import Path, PurePosixPath
from typing import Any, NamedTuple

from livedeck.diagnostics import UsageError

RUNTIME = Path(__file__).with_name("_runtime")

_CHUNK = 1 << 20


@dataclass(frozen=True, slots=True)
class Streamed:
    """Content that may not fit in memory, and so is made anew, in pieces, for each reader."""

    chunks: Callable[[], Iterator[bytes]]


Content = bytes | Path | Streamed

# Those that Python's own table lacks or gets wrong in some versions.
_MEDIA_TYPES = {
    ".css": "text/css;charset=utf-8",
    ".js": "text/javascript;charset=utf-8",
    ".mjs": "text/javascript;charset=utf-8",
    ".avif": "image/avif",
    ".flac": "audio/flac",
    ".m4a": "audio/mp4",
    ".m4v": "video/mp4",
    ".ogg": "audio/ogg",
    ".ogv": "video/ogg",
    ".otf": "font/otf",
    ".ttf": "font/ttf",
    ".webp": "image/webp",
    ".woff": "font/woff",
    ".woff2": "font/woff2",
}


@dataclass(frozen=True, slots=True)
class Resource:
    name: str
    """What the page calls it, such as `katex.css`. A payload's name ends in `.payload.js`."""
    file: str
    """Its name in the output's `runtime/` folder, with a content hash."""
    content: Content

    @classmethod
    def of(cls, name: str, data: bytes) -> "Resource":
        return cls(name, hashed_name(name, content_hash(data)), data)


class Stamp(NamedTuple):
    """Changes whenever a file does."""

    modified: int
    changed: int
    size: int
    inode: int


def stamp(path: Path) -> Stamp | None:
    try:
        status = path.stat()
    except (OSError, ValueError):
        return None
    return Stamp(status.st_mtime_ns, status.st_ctime_ns, status.st_size, status.st_ino)


def sha256(content: Content) -> str:
    digest = hashlib.sha256()
    for chunk in chunks(content):
        digest.update(chunk)
    return digest.hexdigest()


def content_hash(content: bytes | Path) -> str:
    return (sha256(content) if isinstance(content, bytes) else _sum(content, stamp(content)))[:10]


@lru_cache(maxsize=4096)
def _sum(path: Path, _version: Stamp | None) -> str:
    """Remembered, so that `serve` does not read every video at every save."""
    return sha256(path)


def hashed_name(name: str, digest: str) -> str:
    path = PurePosixPath(name)
    return f"{path.stem}.{digest}{path.suffix}"


def read(content: Content) -> bytes:
    return content.read_bytes() if isinstance(content, Path) else b"".join(chunks(content))


def chunks(content: Content) -> Iterator[bytes]:
    if isinstance(content, bytes):
        yield content
    elif isinstance(content, Streamed):
        yield from content.chunks()
    else:
        with content.open("rb") as file:
            while chunk := file.read(_CHUNK):
                yield chunk


def size_of(content: Content) -> int:
    return content.stat().st_size if isinstance(content, Path) else sum(map(len, chunks(content)))


def media_type(name: str, otherwise: str | None = None) -> str:
    suffix = PurePosixPath(name).suffix.lower()
    # Not `guess_type`, whose answers differ from one machine to the next.
    known = _MEDIA_TYPES.get(suffix) or _standard_types().get(suffix)
    return known or otherwise or "application/octet-stream"


@cache
def _standard_types() -> dict[str, str]:
    import mimetypes

    return mimetypes.MimeTypes().types_map[True]


@cache
def runtime_part(part: str) -> tuple[Resource, ...]:
    """The files of one part of the runtime, which the package build made."""
    files = runtime_json(f"{part}/part.json", f"its browser runtime ({part})")["files"]
    return tuple(Resource(name, file, RUNTIME / part / file) for name, file in files.items())


def runtime_file(part: str, name: str) -> Resource:
    return next(each for each in runtime_part(part) if each.name == name)


def runtime_json(name: str, what: str) -> Any:
    try:
        return json.loads((RUNTIME / name).read_bytes())
    except FileNotFoundError:
        raise UsageError(
            f"this installation lacks {what}; reinstall livedeck, or run `make` in its checkout"
        ) from None
