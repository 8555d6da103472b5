"""Writes a site to a folder, and touches nothing there that livedeck did not write.

Each file appears whole, and pages only after all that they load, so whenever a build is killed
the folder holds a deck that opens.
"""

import os
import shutil
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

from livedeck.diagnostics import UsageError, display_path
from livedeck.resources import Content
from livedeck.site import Site
from livedeck.write.manifest import (
    MANIFEST,
    Owned,
    encode_manifest,
    is_sealed,
    read_manifest,
    sha256,
)

_PARTIAL = ".livedeck-partial"


def write_site(site: Site, folder: Path) -> None:
    _write(site.files, Path(os.path.realpath(folder)), read_manifest(folder))


def write_file(site: Site, path: Path) -> None:
    """Write a single-file deck under a name of its own."""
    _write({path.name: site.files["index.html"]}, Path(os.path.realpath(path.parent)), {})


def _write(files: Mapping[str, Content], folder: Path, earlier: Owned) -> None:
    wanted = {name: sha256(content) for name, content in files.items()}
    present = {name: _present(folder, name) for name in {*wanted, *earlier}}
    ours = {
        name: [digest]
        for name, digest in present.items()
        if digest and (digest in earlier.get(name, ()) or _has_seal(folder / name))
    }
    changed = [name for name in wanted if present[name] != wanted[name]]
    for name in changed:
        if name not in ours:
            _require_free(folder, name)
    # A file that was there with the right bytes is used, but stays its owner's.
    final = {name: [wanted[name]] for name in wanted if name in ours or name in changed}
    stands_alone = len(files) == 1
    if not stands_alone:
        both = ours | {name: ours.get(name, []) + final[name] for name in changed}
        _put(folder, MANIFEST, encode_manifest(both))
    for name in sorted(changed, key=lambda each: (each.endswith(".html"), each == "index.html")):
        _put(folder, name, files[name])
    for name in ours.keys() - wanted.keys():
        _remove(folder, name)
    if not stands_alone:
        _put(folder, MANIFEST, encode_manifest(final))
    elif earlier:
        (folder / MANIFEST).unlink()


def _present(folder: Path, name: str) -> str | None:
    """The sum of the plain file of that name. What lies behind a link is never ours."""
    path = folder / name
    return sha256(path) if path.is_file() and Path(os.path.realpath(path)) == path else None


def _has_seal(path: Path) -> bool:
    return path.suffix in (".html", ".htm") and is_sealed(path.read_bytes())


def _require_free(folder: Path, name: str) -> None:
    path = folder / name
    blockers = [path] if os.path.lexists(path) else []
    for parent in path.parents:
        inside = parent != folder and parent.is_relative_to(folder)
        if (parent.is_symlink() and inside) or (parent.exists() and not parent.is_dir()):
            blockers.append(parent)
    if blockers:
        raise UsageError(
            f"{display_path(blockers[0])} is in the way, and livedeck did not write it or it was "
            "changed since; move it, or choose another folder with -o"
        )


def _put(folder: Path, name: str, content: Content) -> None:
    target, partial = folder / name, folder / _PARTIAL
    target.parent.mkdir(parents=True, exist_ok=True)
    partial.unlink(missing_ok=True)
    try:
        if isinstance(content, bytes):
            partial.write_bytes(content)
        else:
            shutil.copyfile(content, partial)
        partial.replace(target)
    finally:
        partial.unlink(missing_ok=True)


def _remove(folder: Path, name: str) -> None:
    (folder / name).unlink()
    with suppress(OSError):  # Not empty.
        for parent in Path(name).parents[:-1]:
            (folder / parent).rmdir()
