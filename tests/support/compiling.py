"""A small package, and a cell that tells whether importing it took the compiler."""

from support.package_mirror import make_wheel

TOOL_FILES = {
    "tool/__init__.py": 'def twice(n):\n    """Doubles."""\n    return 2 * n\n',
    "tool/unused.py": "WORD = 'unused'\n",
    "tool/data/ü.txt": "its data",
}
TOOL = make_wheel("tool", files=TOOL_FILES)
# By a computed name, so that nothing imports it ahead.
IMPORTS_TOOL = """
import importlib, sys
compiled = []
sys.addaudithook(lambda event, about: event == "compile" and compiled.append(str(about[1])))
name = "tool"
tool = importlib.import_module(name)
import csv, inspect, logging
print("compiled:", tool.__file__ in compiled, any(name.endswith("csv.py") for name in compiled))
print(inspect.getsource(tool.twice).split()[-3:], inspect.getsource(csv.Sniffer).split()[1])
print(tool.twice(2), open(tool.__path__[0] + "/data/ü.txt").read())
"""
