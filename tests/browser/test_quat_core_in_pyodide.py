import json
import runpy

import pytest
from support.cells import cell_on, fence, slides
from support.command import CHECKOUT, build_text

SAMPLE = CHECKOUT / "tests" / "fixtures" / "quat_core_sample.py"


def test_the_browser_computes_what_the_host_does(tmp_path, viewer, pyodide_wheels):
    cell = fence("import json, sample, sys\nprint(json.dumps([sys.platform, sample.numbers()]))")
    deck = build_text(tmp_path, slides(a=cell), files={"sample.py": SAMPLE.read_bytes()})
    platform, in_browser = json.loads(cell_on(viewer.open(deck), "a").reaches("ready").text)
    assert platform == "emscripten"
    assert len(in_browser) > 250
    on_host = runpy.run_path(str(SAMPLE))["numbers"]()
    assert in_browser == pytest.approx(on_host, abs=1e-12, rel=0)
