"""One part of the runtime: files that a deck ships all together or not at all."""

import json
import re
from dataclasses import dataclass, field

from bundler.paths import NODE_MODULES
from livedeck.resources import RUNTIME, Resource

_LICENCE_FILE = re.compile(r"(licen[cs]e|copying|notice)", re.IGNORECASE)


@dataclass(slots=True)
class Part:
    name: str
    _files: dict[str, tuple[str, bytes]] = field(default_factory=dict)
    _notices: dict[str, str] = field(default_factory=dict)

    def add(self, name: str, data: bytes, file: str | None = None) -> str:
        """Add a file and return its hashed name, by which a stylesheet can refer to it."""
        file = file or Resource.of(name, data).file
        self._files[name] = (file, data)
        return file

    def credit(self, package: str, notice: str = "") -> None:
        """Ship the licence of an npm package, named by its folder in `node_modules`."""
        folder = NODE_MODULES / package
        about = json.loads((folder / "package.json").read_bytes())
        files = sorted(f for f in folder.iterdir() if _LICENCE_FILE.match(f.name) and f.is_file())
        texts = [f.read_text(encoding="utf-8").strip() for f in files]
        title = f"{about['name']} {about['version']} ({about.get('license', 'see below')})"
        if notice or title not in self._notices:
            self._notices[title] = "\n\n".join(filter(None, [*texts, notice]))

    def write(self, stamp: str) -> None:
        if self._notices:
            notices = (
                f"===== {title}\n\n{text}\n" for title, text in sorted(self._notices.items())
            )
            self.add(f"{self.name}.licenses.txt", "\n".join(notices).encode())
        folder = RUNTIME / self.name
        folder.mkdir(parents=True, exist_ok=True)
        contents = dict(self._files.values())
        for file, data in contents.items():
            if not (folder / file).exists() or (folder / file).stat().st_size != len(data):
                (folder / file).write_bytes(data)
        index = {"stamp": stamp, "files": {n: f for n, (f, _) in sorted(self._files.items())}}
        (folder / "part.tmp").write_text(json.dumps(index, indent=1), encoding="utf-8")
        (folder / "part.tmp").replace(folder / "part.json")
        for path in folder.iterdir():
            if path.name != "part.json" and path.name not in contents:
                path.unlink()


def written_stamp(name: str) -> str | None:
    index = RUNTIME / name / "part.json"
    return str(json.loads(index.read_bytes())["stamp"]) if index.exists() else None
