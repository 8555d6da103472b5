"""scikit-learn's way to count threads, which draws a warning from Pyodide."""

import warnings


def adapt(library: object) -> None:
    warnings.filterwarnings("ignore", r"JsProxy\.as_object_map")
