"""Installs the browsers that the tests drive, unless they are there."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

from support.viewer import installed_chromium


def main():
    missing = [] if installed_chromium() else ["chromium"]
    if not (shutil.which("firefox-esr") or shutil.which("firefox")):
        missing.append("firefox-esr")
    release = Path("/etc/os-release")
    is_debian = release.exists() and "ID=debian" in release.read_text().splitlines()
    if missing and is_debian and os.geteuid() == 0:
        quiet = {**os.environ, "DEBIAN_FRONTEND": "noninteractive"}
        subprocess.run(["apt-get", "update", "-qq"], check=True)
        subprocess.run(["apt-get", "install", "-y", "-qq", *missing], check=True, env=quiet)
    elif "chromium" in missing:
        subprocess.run([sys.executable, "-m", "playwright", "install", "chromium"], check=True)


if __name__ == "__main__":
    main()
