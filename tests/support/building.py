"""Builds in this process, for tests that look at the result rather than at the command."""

import io
from dataclasses import dataclass

from PIL import Image

from livedeck.build import build
from livedeck.diagnostics import Report
from livedeck.options import BuildOptions
from livedeck.resources import read
from livedeck.site import Site
from support.command import write_files


def png(color="red", size=(8, 6)):
    data = io.BytesIO()
    Image.new("RGB", size, color).save(data, "PNG")
    return data.getvalue()


@dataclass
class Built:
    site: Site
    report: Report

    def text(self, name="index.html"):
        return read(self.site.files[name]).decode()

    @property
    def slides(self):
        """The HTML of the slides alone."""
        return self.text().partition('class="slides"')[2].partition('id="livedeck-offline"')[0]

    @property
    def assets(self):
        files = self.site.files.items()
        return {name: read(content) for name, content in files if name.startswith("assets/")}

    @property
    def warnings(self):
        return [
            (each.location.path.name, each.location.line, each.kind)
            for each in self.report.warnings
        ]

    def holds(self, data):
        return any(data in read(content) for content in self.site.files.values())


def built(folder, files, source="deck.md", **options):
    write_files(folder, files)
    report = Report()
    return Built(build(folder / source, BuildOptions(**options), report), report)
