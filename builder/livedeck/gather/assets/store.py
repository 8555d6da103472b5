"""Where the author's files go: into `assets/` under a content hash, or into the page."""

import hashlib
import re
from dataclasses import dataclass, field
from functools import lru_cache
from pathlib import Path

from livedeck.resources import Content, content_hash, data_url, hashed_name, read

ASSETS_FOLDER = "assets"


@dataclass(slots=True)
class Store:
    embed: bool
    files: dict[str, Content] = field(default_factory=dict)
    """By path from the site's root."""

    def add(self, name: str, content: Content) -> str:
        """The file's URL from inside `assets/`, or its data URL."""
        if self.embed:
            return data_url(name, read(content))
        file = hashed_name(plain_name(name), digest_of(content))
        self.files[f"{ASSETS_FOLDER}/{file}"] = content
        return file


def plain_name(name: str) -> str:
    """A name that every static host serves and no URL needs to escape."""
    stem, dot, suffix = re.sub(r"[^A-Za-z0-9._]+", "-", name).rpartition(".")
    if not dot:
        stem, suffix = suffix, ""
    return (stem.strip("._-")[:60] or "file") + dot + suffix.lower()[:16]


def digest_of(content: Content) -> str:
    if isinstance(content, bytes):
        return content_hash(content)
    status = content.stat()
    return _file_digest(content, (status.st_size, status.st_mtime_ns, status.st_ctime_ns))


@lru_cache(maxsize=4096)
def _file_digest(path: Path, version: tuple[int, ...]) -> str:
    """Remembered, so that `serve` does not read every video at every save."""
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()[:10]
