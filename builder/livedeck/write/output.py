from pathlib import Path

from livedeck.resources import read
from livedeck.site import Site


def write_site(site: Site, folder: Path) -> None:
    for name, content in site.files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(read(content))
