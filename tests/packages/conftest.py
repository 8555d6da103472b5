import base64
import gzip
import io
import os
import re
import zipfile
from dataclasses import dataclass

import pytest
from support.command import write_files
from support.package_mirror import Mirror
from support.warm_pip import WarmPip

from livedeck import archive, payload
from livedeck.diagnostics import Location, Report
from livedeck.model import Cell, Deck, Named, Settings, Slide
from livedeck.options import BuildOptions
from livedeck.packages import Packages, failures, gather_packages, pip_command
from livedeck.project import Project


@dataclass
class Gathered:
    packages: Packages
    report: Report

    @property
    def config(self):
        return self.packages.config

    @property
    def warnings(self):
        return [f"{each.location.line}: {each.message}" for each in self.report.warnings]

    @property
    def versions(self):
        wheels = self.config["wheels"]
        return {name: wheel["fileName"].split("-")[1] for name, wheel in wheels.items()}

    @property
    def files(self):
        if self.config["files"] is None:
            return []
        return zipfile.ZipFile(io.BytesIO(self.content(self.config["files"]))).namelist()

    def installed(self, package):
        """Its files, by their paths from site-packages."""
        blocks = archive.read(self.content(self.config["wheels"][package]["resource"]))
        return {
            block.sizes[0][0].partition("site-packages/")[2]: gzip.decompress(block.packed)
            for block in blocks
        }

    def holds(self, package, wheel):
        with zipfile.ZipFile(wheel) as files:
            return self.installed(package) == {name: files.read(name) for name in files.namelist()}

    def content(self, name):
        (script,) = (each.content for each in self.packages.resources if each.name == name)
        return gzip.decompress(base64.b64decode(payload.packed_text(script)))


@pytest.fixture(scope="session")
def warm_pip():
    with WarmPip() as pip:
        yield pip


@pytest.fixture(autouse=True)
def cache(tmp_path, monkeypatch, warm_pip):
    """Also keeps this machine's settings for pip, its logins and its proxies out of the test."""
    for name in list(os.environ):
        if re.search(r"^(PIP|XDG|SSL)_|_PROXY$|_CA_BUNDLE$|^NETRC$", name.upper()):
            monkeypatch.delenv(name)
    monkeypatch.setenv("HOME", str(tmp_path / "home"))
    monkeypatch.setenv("LIVEDECK_CACHE", str(tmp_path / "cache"))
    monkeypatch.setenv("PIP_NO_INDEX", "1")
    monkeypatch.setenv("PIP_CONFIG_FILE", os.devnull)
    monkeypatch.setenv("PIP_KEYRING_PROVIDER", "disabled")
    monkeypatch.setenv("PIP_RETRIES", "0")
    monkeypatch.setenv("PIP_RESUME_RETRIES", "1")
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    monkeypatch.setattr(pip_command, "run", warm_pip.run)
    monkeypatch.setattr(failures, "_down", {})
    warm_pip.calls.clear()
    return tmp_path / "cache"


@pytest.fixture
def configure(tmp_path, monkeypatch):
    def write(*lines):
        write_files(tmp_path, {"pip.conf": "\n".join(["[global]", *lines])})
        monkeypatch.setenv("PIP_CONFIG_FILE", str(tmp_path / "pip.conf"))

    return write


@pytest.fixture
def mirror(pyodide_wheels, monkeypatch, cache):
    server = Mirror(pyodide_wheels)
    monkeypatch.delenv("PIP_NO_INDEX")
    monkeypatch.setenv("PIP_INDEX_URL", f"{server.url}/simple")
    yield server
    server.stop()


@pytest.fixture
def folder(tmp_path):
    """The deck's folder, one level down in its project."""
    (tmp_path / "project" / ".git").mkdir(parents=True)
    (tmp_path / "project" / "talk").mkdir()
    return tmp_path / "project" / "talk"


@pytest.fixture
def gather(folder, pyodide_wheels):
    """Entries of the front matter count from line 2, and cell n starts at line 100 n."""

    def run(*sources, packages=(), listed=(), files=None, origin=pyodide_wheels, native=False):
        write_files(folder, files or {})
        path = folder / "deck.md"

        def named(values):
            return tuple(Named(text, Location(path, n)) for n, text in enumerate(values, 2))

        cells = tuple(
            Cell("live", False, source, Location(path, 100 * n))
            for n, source in enumerate(sources, 1)
        )
        lines = [Location(path)]
        slide = Slide({}, (), (), "", cells, frozenset(), "", lines, lines, False)
        deck = Deck(path, Settings(packages=named(packages), files=named(listed)), ((slide,),))
        project = Project.around(folder, Report())
        options = BuildOptions(packages_from=str(origin), build_native=native)
        return Gathered(gather_packages(deck, project, options), project.report)

    return run
