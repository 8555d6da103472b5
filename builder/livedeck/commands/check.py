"""`livedeck check`."""

import sys
from argparse import Namespace

from livedeck.browser.extra import require_modules
from livedeck.build import build
from livedeck.commands.common import build_options
from livedeck.diagnostics import DeckError, Report
from livedeck.rehearse.findings import Findings
from livedeck.rehearse.printing import Printer


def run(arguments: Namespace) -> int:
    require_modules("check", "playwright")
    findings = _check(arguments)
    Printer(findings, sys.stderr).print_diagnostics()
    if arguments.json:
        print(findings.as_json())
    Printer(findings, sys.stderr if arguments.json else sys.stdout).print_summary()
    return 1 if findings.faults else 0


def _check(arguments: Namespace) -> Findings:
    report = Report()
    try:
        site = build(arguments.source, build_options(arguments, offline_cache=False), report)
    except DeckError as error:
        return Findings.of(report.warnings, [error.diagnostic], [])

    from livedeck.rehearse.rehearsal import rehearse

    seen = rehearse(site, report, arguments.timeout)
    return Findings.of(report.warnings, seen, (page.deck for page in site.pages))
