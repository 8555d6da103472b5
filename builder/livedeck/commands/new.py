"""`livedeck new`."""

import os
import shlex
import subprocess
from argparse import Namespace

from livedeck.diagnostics import printable
from livedeck.starter import write_starter


def run(arguments: Namespace) -> int:
    deck = str(write_starter(arguments.folder))
    typed = subprocess.list2cmdline([deck]) if os.name == "nt" else shlex.quote(deck)
    print(printable(f"Created {deck}. To see it, and each edit as you save it:"))
    print(f"\n  livedeck serve {printable(typed)}\n")
    return 0
