import doctest
import re
from pathlib import Path

import quat_core
from quat_core import batch, directx, plan9

MANUAL = Path(__file__).parents[2] / "docs" / "quat_core.md"


def test_the_examples_run():
    result = doctest.testfile(str(MANUAL), module_relative=False, encoding="utf-8")
    assert result.attempted and not result.failed


def test_every_public_name_is_described():
    text = MANUAL.read_text(encoding="utf-8")
    words = set(re.findall(r"\w+", text))
    for prefix, row in re.findall(r"^\| `((?:XM|D3DX)\w+)` \|(.*)", text, re.MULTILINE):
        words |= {prefix + name for name in re.findall(r"\w+", row)}
    public = {name for module in (quat_core, batch, directx, plan9) for name in module.__all__}
    public |= {name for name in vars(quat_core.Quaternion) if not name.startswith("_")}
    assert not public - words
