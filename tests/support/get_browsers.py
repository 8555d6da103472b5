"""Installs the browsers that the tests drive, unless they are there."""

import os
import subprocess
import sys
from pathlib import Path

from support.engines.firefox import installed_firefox
from support.engines.webkit import installed_webkit
from support.viewer import installed_chromium, installed_shell

# With the Debian packages of each. Mesa draws WebGL without a graphics card.
BROWSERS = {
    "Chromium": (installed_chromium, ["chromium"]),
    "Chromium's headless shell": (installed_shell, ["chromium-headless-shell"]),
    "Firefox": (installed_firefox, ["firefox-esr", "libgl1", "libegl1", "libgl1-mesa-dri"]),
    "WebKit": (installed_webkit, ["webkit2gtk-driver", "xvfb", "libgles2", "libgl1-mesa-dri"]),
}


def missing():
    return [name for name, (installed, _) in BROWSERS.items() if not installed()]


def main():
    packages = [package for name in missing() for package in BROWSERS[name][1]]
    release = Path("/etc/os-release")
    is_debian = release.exists() and "ID=debian" in release.read_text().splitlines()
    if packages and is_debian and (as_root := _as_root()) is not None:
        apt = [*as_root, "env", "DEBIAN_FRONTEND=noninteractive", "apt-get", "-qq"]
        subprocess.run([*apt, "update"], check=True)
        subprocess.run([*apt, "install", "-y", *packages], check=True)
        if missing():
            sys.exit(f"{' and '.join(missing())} did not install")
    if "Chromium" in missing():
        subprocess.run([sys.executable, "-m", "playwright", "install", "chromium"], check=True)
    for name in set(missing()) & {"Firefox", "WebKit"}:
        advice = f"on Debian, as root: apt-get install {' '.join(BROWSERS[name][1])}"
        print(f"{name} is not installed, so its tests are skipped ({advice})")


def _as_root():
    """The words that run a command as root, if that needs no password."""
    if os.geteuid() == 0:
        return []
    allowed = subprocess.run("sudo -n true", shell=True, capture_output=True).returncode == 0
    return ["sudo", "-n"] if allowed else None


if __name__ == "__main__":
    main()
