"""The `livedeck` command line. Each command's module is imported only when it runs."""

import argparse
import importlib
import sys
from collections.abc import Sequence
from pathlib import Path

from livedeck.diagnostics import DeckError, UsageError, printable


def make_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="livedeck",
        description="Turn Markdown into a reveal.js deck whose Python runs in the browser.",
        allow_abbrev=False,
    )
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")

    def building(name: str, summary: str) -> argparse.ArgumentParser:
        command = commands.add_parser(name, help=summary, description=summary, allow_abbrev=False)
        command.add_argument("source", type=Path, metavar="SOURCE", help="a deck or a folder")
        command.add_argument(
            "--packages-from",
            metavar="DIR_OR_URL",
            help="where to get Pyodide's wheels (default: $LIVEDECK_PACKAGES_FROM, else its CDN)",
        )
        command.add_argument(
            "--build-native",
            action="store_true",
            help="compile local source projects in `packages:`, which runs their code",
        )
        return command

    build = building("build", "write a deck, or a site of decks, that opens offline")
    build.add_argument(
        "-o", "--output", type=Path, default=Path("site"), metavar="DIR", help="default: site"
    )
    build.add_argument("--single-file", action="store_true", help="write one HTML file")
    build.add_argument("--strict", action="store_true", help="treat warnings as errors")
    return parser


def main(argv: Sequence[str] | None = None) -> int:
    arguments = make_parser().parse_args(argv)
    try:
        return int(importlib.import_module(f"livedeck.commands.{arguments.command}").run(arguments))
    except DeckError as error:
        print(error, file=sys.stderr)
        return 1
    except UsageError as error:
        print(printable(f"livedeck: error: {error}"), file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
