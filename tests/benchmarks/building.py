"""Time and peak memory of whole build processes, and the rebuild in `serve`."""

import re
import shutil
import subprocess
import sys
import time
from statistics import median
from urllib.request import urlopen

from support.command import LIVEDECK

from benchmarks.decks import write_deck
from benchmarks.figures import Figure
from benchmarks.peers import build_command

ROUNDS = 7

# A child's peak memory starts from its parent's, so a small process of its own starts each tool.
_MEASURE = """
import os, sys, time
quiet = [(os.POSIX_SPAWN_OPEN, n, os.devnull, os.O_RDWR, 0) for n in (0, 1, 2)]
start = time.perf_counter()
child = os.posix_spawn(sys.argv[1], sys.argv[1:], os.environ, file_actions=quiet)
_, status, usage = os.wait4(child, 0)
unit = 1 if sys.platform == "darwin" else 1024
print(time.perf_counter() - start, usage.ru_maxrss * unit / 1e6)
sys.exit(status != 0)
"""


def build_once(tool, source):
    """Seconds and megabytes of one build into an empty folder, whose page is returned too."""
    output = source.parent.with_name(f"{source.parent.name}-out")
    shutil.rmtree(output, ignore_errors=True)
    command = [sys.executable, "-S", "-c", _MEASURE, *build_command(tool, source, output)]
    printed = subprocess.check_output(command, cwd=source.parent.parent)
    seconds, megabytes = map(float, printed.split())
    return seconds, megabytes, output / "index.html"


def medians(folder, runs):
    """The tools take turns; the first round warms the disk cache and is not counted."""
    sources = {run: write_deck(folder, *run) for run in runs}
    rounds = [{run: build_once(run[0], sources[run]) for run in runs} for _ in range(ROUNDS + 1)]
    return [{run: median(each[run][n] for each in rounds[1:]) for run in runs} for n in (0, 1)]


def seconds_from_save_to_page(folder):
    source = write_deck(folder, "livedeck", 600)
    text = source.read_text(encoding="utf-8")
    command = [*LIVEDECK, "serve", source, "--no-open"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            url = next(filter(None, (re.search(r"http://\S+", line) for line in server.stdout)))[0]
            times = []
            for n in range(ROUNDS + 1):
                time.sleep(0.5 + n * 0.013)  # Saves must not fall in step with the watcher.
                edited = text.replace("step 300\n", f"step 300\n\nEdit {n}\n", 1)
                start = time.perf_counter()
                source.write_text(edited, encoding="utf-8")
                while f"Edit {n}".encode() not in urlopen(url).read():
                    if time.perf_counter() - start > 30:
                        raise SystemExit("serve did not rebuild")
                    time.sleep(0.005)
                times.append(time.perf_counter() - start)
            return median(times[1:])
        finally:
            server.terminate()


def figures(folder):
    runs = [(tool, count) for count in (60, 600) for tool in ("livedeck", "marp", "mkslides")]
    seconds, memory = medians(folder, [*runs, ("livedeck", 6000)])
    for count in (60, 600):
        name, ours = f"Build, {count} slides", seconds["livedeck", count]
        yield Figure(name, ours, "s", "≤ 0.33", "Marp", seconds["marp", count])
        yield Figure(name, ours, "s", "< 1", "mkslides", seconds["mkslides", count])
    ours = memory["livedeck", 600]
    yield Figure("Peak memory, 600 slides", ours, "MB", "≤ 0.5", "Marp", memory["marp", 600])
    for name, values, unit in [("Build", seconds, "s"), ("Peak memory", memory, "MB")]:
        large, small = values["livedeck", 6000], values["livedeck", 600]
        yield Figure(f"{name}, 6,000 slides", large, unit, "≤ 11", "600 slides", small)
    saved = seconds_from_save_to_page(folder)
    name = "`serve`: from a save to the new page, 600 slides"
    yield Figure(name, saved, "s", "≤ 0.1", "Marp's build", seconds["marp", 600])
