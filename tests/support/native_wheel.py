"""A real wheel with code compiled for Pyodide, in a version that is not the one in its lock."""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

VERSION = "0.23.0"
_PLATFORM = "pyemscripten_2026_0_wasm32"
_FOLDER = Path(__file__).resolve().parents[2] / ".cache" / "test-wheels"
# Taken at import, before tests point pip's settings at their own servers.
_ENVIRONMENT = dict(os.environ)


def native_wheel():
    wheel = _FOLDER / f"msgspec-{VERSION}-cp314-cp314-{_PLATFORM}.whl"
    if not wheel.is_file():
        _FOLDER.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=_FOLDER) as scratch:
            download = [sys.executable, "-m", "pip", "download", "--quiet", "--no-deps"]
            target = ["--only-binary=:all:", "--python-version=3.14", f"--platform={_PLATFORM}"]
            command = [*download, *target, "--dest", scratch, f"msgspec=={VERSION}"]
            subprocess.run(command, check=True, env=_ENVIRONMENT)
            Path(scratch, wheel.name).replace(wheel)
    return wheel
