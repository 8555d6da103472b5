"""`check` warns where a live result has other numbers than the stored one."""

import json

import pytest
from support.command import livedeck, write_files
from support.notebooks import code, markdown, notebook, printed, shown

from livedeck.rehearse.numbers import difference


def text(said):
    return ({"type": "stdout", "text": said},)


@pytest.mark.parametrize(
    ("stored", "live"),
    [
        ("0.30000000000000004", "0.3"),
        ("[0.333 0.667]", "[0.33333333 0.66666667]"),
        ("1.2346e+05", "123456.789"),
        ("2.7183", "2.7182"),
        ("error 2.2e-16", "error -1.1e-15"),
        ("0.0", "4.4e-16"),
        ("np.float64(2.0)", "2"),
        ("<Thing object at 0x7f3a21b0>", "<Thing object at 0x12f0>"),
        ("took 12.5 ms, then 3 s", "took 480 ms, then 11 s"),
        ("100%|##| 5/5 [00:01<00:00, 4.1it/s]", "100%|##| 5/5 [00:03<00:00, 1.2it/s]"),
        ("{1, 2, 30}", "{30, 1, 2}"),
        ("array([1, 2])", "array([1, 2], dtype=int32)"),
        ("1 2 ... 9", "1 2 3 ... 8 9"),
        ("\x1b[31m7\x1b[0m", "7"),
        ("1\r2\r3", "3"),
    ],
)
def test_what_is_no_difference(stored, live):
    assert difference(text(stored), text(live)) is None


@pytest.mark.parametrize(
    ("stored", "live", "told"),
    [
        ("19999900000", "-1474936480", None),
        ("3", "3.5", None),
        ("1.0", "1.1", None),
        ("0.5", "0.6", None),
        ("5", "-5", None),
        ("1.5", "nan", None),
        ("6.6e-34", "1.1e-34", None),
        ("100000000000000000001", "100000000000000000002", None),
        ("x = 4, y = 0.251", "x = 4, y = 0.259", ("0.251", "0.259")),
        ("[3, 1]", "[1, 3]", ("3", "1")),
        ("[1, 2, 3]", "[1, 2]", ("3", "nothing")),
    ],
)
def test_what_is_one(stored, live, told):
    assert difference(text(stored), text(live)) == (told or (stored, live))


def test_a_table_is_compared_by_its_cells_and_not_by_its_markup():
    def table(style, value):
        html = f'<style>td {{ width: {style}px }}</style><td id="T_{style}">{value}</td>'
        return ({"type": "view", "view": {"kind": "html", "html": html}},)

    assert difference(table(1, 5), table(2, 5)) is None
    assert difference(table(1, 5), table(1, 6)) == ("5", "6")


CELLS = [
    code("import random, time", "skip"),
    code("2 ** 10", "slide", shown(plain="1024")),
    code("print(7 / 2)", None, printed("3\n")),
    code("rolls = [random.random() for _ in 'ab']\nrolls", "slide", shown(plain="[7, 8]")),
    code("total = sum(rolls)", None),
    code("total", None, shown(plain="15")),
    code("total = 4\ntotal", None, shown(plain="5")),
    code("start = time.time()", "slide"),
    code("start", None, shown(plain="1.5")),
    code("random.seed(1)\nrandom.randint(1, 100)", None, shown(plain="101")),
    code("%load_ext autoreload\n1  # " + "a" * 140, "slide"),
    markdown("The end", "slide"),
]


@pytest.mark.browser
def test_check_warns_of_other_numbers_and_of_wrapped_code_and_passes(tmp_path):
    write_files(tmp_path, {"deck.ipynb": notebook(*CELLS)})
    done = livedeck("check", "deck.ipynb", "--json", cwd=tmp_path)
    found = json.loads(done.stdout)["diagnostics"]
    assert [(each["cell"], each["line"], each["severity"], each["kind"]) for each in found] == [
        (3, 1, "warning", "output"),
        (7, 1, "warning", "output"),
        (10, 1, "warning", "output"),
        (11, 2, "warning", "fit"),
    ]
    assert "has 3.5 where the notebook has stored 3;" in found[0]["message"]
    assert done.returncode == 0
