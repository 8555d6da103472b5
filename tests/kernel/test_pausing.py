import gc
import sys

import pytest

from livedeck.kernel import shortcuts
from livedeck.kernel.code import Code
from livedeck.kernel.pausing import NO_REQUEST, Interrupts


def test_a_beat_is_heard_in_a_cell_but_not_in_a_callback_of_the_event_loop():
    heard = []
    interrupts = Interrupts(heard.append)
    names = {"beat": lambda: interrupts._beat(0, sys._getframe())}
    with interrupts.allowed(1):
        exec(compile("beat()", "webloop.py", "exec"), names)
        assert heard == []
        exec(compile("beat()", Code(0, "").file_name, "exec"), names)
    assert heard == [False]


@pytest.mark.parametrize(("request_id", "count"), [(1, 2), (NO_REQUEST, 12)])
def test_a_cells_import_is_looked_at_seldom_but_work_ahead_at_every_beat(request_id, count):
    heard = []
    interrupts = Interrupts(heard.append)
    names = {"beat": lambda: interrupts._beat(0, sys._getframe())}
    names["library"] = compile("for _ in range(12): beat()", "/lib/library.py", "exec")
    with interrupts.allowed(request_id):
        exec(compile("exec(library)\nbeat()", Code(0, "").file_name, "exec"), names)
    assert heard == [*[True] * count, False]


@pytest.mark.parametrize("is_the_authors", [False, True])
def test_an_import_leaves_the_collector_as_it_was(request, is_the_authors):
    usual = gc.get_threshold()
    request.addfinalizer(lambda: gc.set_threshold(*usual))
    before = 5 if is_the_authors else shortcuts._USUAL_THRESHOLD
    gc.set_threshold(before)
    shortcuts.collect_rarely(True)
    assert (gc.get_threshold()[0] == before) == is_the_authors
    shortcuts.collect_rarely(False)
    assert gc.get_threshold()[0] == before
