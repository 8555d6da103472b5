"""What the commands share."""

import os
import sys
from argparse import Namespace

from livedeck.diagnostics import Report
from livedeck.options import BuildOptions


def build_options(arguments: Namespace, offline_cache: bool = True) -> BuildOptions:
    return BuildOptions(
        single_file=getattr(arguments, "single_file", False),
        packages_from=arguments.packages_from or os.environ.get("LIVEDECK_PACKAGES_FROM") or None,
        build_native=arguments.build_native,
        offline_cache=offline_cache,
    )


def print_warnings(report: Report) -> None:
    for warning in report.warnings:
        print(warning, file=sys.stderr)
