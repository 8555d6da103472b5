from types import ModuleType

import pytest

from livedeck.kernel import hooks
from livedeck.kernel.libraries import standard
from livedeck.kernel.surroundings import Surroundings


@pytest.mark.parametrize("change", ["enter", "leave"])
def test_an_adapter_may_finish_a_paused_import_that_brings_another(tmp_path, monkeypatch, change):
    monkeypatch.chdir(tmp_path)
    early, late = ModuleType("early"), ModuleType("late")
    monkeypatch.setattr(hooks, "first_settings", {early: "first"})
    early.settings = early.set_settings = lambda *_: hooks.first_settings.update({late: "new"})
    given = []
    late.settings, late.set_settings = lambda: "changed", given.append
    surroundings = Surroundings(tmp_path, tmp_path, standard.settings())
    getattr(surroundings, change)()
    surroundings.enter()
    assert given == ["new"]
