"""`make compare`: fails if a tool, or livedeck, does not give what a case has on record."""

import argparse
import sys
import tempfile
from pathlib import Path

from support.outline import of_slides
from support.references import FOLDER, TOOLS, cases_of, our_outline

from compare.tools import slides_of


def compare(tool, folder, record):
    """Gives the number of faults."""
    cases, faults = cases_of(tool), 0
    made = map(of_slides, slides_of(tool, [case.source for case in cases], folder))
    fresh = [case._replace(theirs=theirs) for case, theirs in zip(cases, made, strict=True)]
    for old, case in zip(cases, fresh, strict=True):
        ours = our_outline(folder, tool, case.source)
        if ours != (case.ours or case.theirs) or (old != case and not record):
            faults += 1
            print(f"{tool}: {case.name}\n  source:   {case.written}\n  tool:     {case.theirs}")
            print(
                f"  livedeck: {ours}" + f"\n  recorded: {old.theirs}" * (old != case and not record)
            )
    if record:
        text = "\n\n".join("\n".join(filter(None, case)) for case in fresh)
        (FOLDER / f"{tool}.txt").write_text(f"{text}\n", encoding="utf-8")
    on_purpose = sum(bool(case.ours) for case in cases)
    print(f"{tool}: {len(cases)} cases, {on_purpose} differ on purpose, {faults} by fault")
    return faults


parser = argparse.ArgumentParser(prog="make compare")
parser.add_argument("tools", nargs="*", help=f"of {', '.join(TOOLS)}; all by default")
parser.add_argument(
    "--record", action="store_true", help="write what the tools give into the cases"
)
arguments = parser.parse_args()
with tempfile.TemporaryDirectory() as scratch:
    counts = [
        compare(each, Path(scratch).resolve(), arguments.record)
        for each in arguments.tools or TOOLS
    ]
sys.exit(any(counts))
