"""`make bench [ONLY="building sizes"]` prints the table of docs/performance.md."""

import sys
import tempfile
from pathlib import Path

from benchmarks import animation, building, opening, quaternions, sizes, startup
from benchmarks.figures import HEADER

GROUPS = {
    "building": building.figures,
    "opening": opening.figures,
    "startup": startup.figures,
    "frames": animation.figures,
    "memory": animation.memory_figures,
    "sizes": sizes.figures,
    "quaternions": quaternions.figures,
}

chosen = sys.argv[1:] or list(GROUPS)
if not set(chosen) <= set(GROUPS):
    sys.exit(f"ONLY takes some of: {' '.join(GROUPS)}")
print(HEADER)
for name in chosen:
    with tempfile.TemporaryDirectory() as scratch:
        for figure in GROUPS[name](Path(scratch)):
            print(figure, flush=True)
