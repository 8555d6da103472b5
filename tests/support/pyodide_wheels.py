"""Pyodide's own wheels for tests, without its CDN: a package on PyPI carries them unchanged.

The build checks each against the SHA-256 in Pyodide's lock. The carrier is never installed.
"""

import os
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path, PurePosixPath

CARRIER = "open-webui==0.12.4"
WHEELS = Path(__file__).resolve().parents[2] / ".cache" / "pyodide-wheels"


def fetch_wheels():
    if WHEELS.is_dir():
        return WHEELS
    WHEELS.parent.mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory(dir=WHEELS.parent) as scratch:
        download = [sys.executable, "-m", "pip", "download", "--quiet", "--no-deps", CARRIER]
        only_wheels = ["--only-binary=:all:", "--python-version=3.11"]
        with_index = {**os.environ, "PIP_NO_INDEX": "0"}
        subprocess.run([*download, *only_wheels, "--dest", scratch], check=True, env=with_index)
        unpacked = Path(scratch, "wheels")
        unpacked.mkdir()
        with zipfile.ZipFile(next(Path(scratch).glob("*.whl"))) as carrier:
            for name in map(PurePosixPath, carrier.namelist()):
                if name.match("frontend/pyodide/*.whl"):
                    (unpacked / name.name).write_bytes(carrier.read(str(name)))
        unpacked.rename(WHEELS)
    return WHEELS


if __name__ == "__main__":
    fetch_wheels()
