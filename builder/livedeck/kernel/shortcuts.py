"""Spares the large libraries some work as they are imported, and changes no result."""

import gc
import inspect
import struct
from functools import lru_cache
from pathlib import Path

# A time zone file with no transitions and one kind of time.
_UTC = b"TZif" + bytes(16) + struct.pack(">6l", 0, 0, 0, 0, 1, 4) + bytes(6) + b"UTC\0"
_USUAL_THRESHOLD, _RARE_THRESHOLD = gc.get_threshold()[0], 200_000


def prepare() -> None:
    # Matplotlib reads the same docstrings again for each kind of artist.
    vars(inspect)["cleandoc"] = lru_cache(maxsize=1024)(inspect.cleandoc)
    # pandas asks dateutil for UTC, which would otherwise parse every zone that there is.
    zones = Path("/usr/share/zoneinfo")
    zones.mkdir(parents=True, exist_ok=True)
    (zones / "UTC").write_bytes(_UTC)


def collect_rarely(is_importing: bool) -> None:
    """Nearly all that an import makes stays alive. A threshold of the author's is left alone."""
    if gc.get_threshold()[0] in (_USUAL_THRESHOLD, _RARE_THRESHOLD):
        gc.set_threshold(_RARE_THRESHOLD if is_importing else _USUAL_THRESHOLD)
