"""Runs the export of one format. Each imports its own optional package."""

from pathlib import Path

from livedeck.diagnostics import Report
from livedeck.export.destination import Format, replacing, scratch_in
from livedeck.export.png import write_pngs
from livedeck.export.walk import ExportOptions, walking
from livedeck.site import Site


def export(site: Site, output: Path, kind: Format, options: ExportOptions, report: Report) -> int:
    """Returns the number of pages."""
    if kind == "png":
        with scratch_in(output) as scratch, walking(site, options, report) as walk:
            return write_pngs(walk, scratch, output)
    with replacing(output) as partial, walking(site, options, report) as walk:
        if kind == "pdf":
            from livedeck.export.pdf import write_pdf

            return write_pdf(walk, partial)
        from livedeck.export.powerpoint import write_pptx

        return write_pptx(walk, partial)
