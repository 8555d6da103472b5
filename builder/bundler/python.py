"""The parts that run Python: the worker, and Pyodide with our libraries."""

from bundler.part import Part

INPUTS = ("builder/livedeck/live/*.py", "quat_core/*.py")


def build_worker(part: Part) -> None:
    pass


def build_interpreter(part: Part) -> None:
    pass
