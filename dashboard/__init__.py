"""The pages, their components and their translations."""

import sys
from importlib import import_module
from pathlib import Path


def _load_standard_statistics() -> None:
    """Bokeh puts a script's folder first on the path, where `statistics.py` hides Python's own."""
    given = sys.path
    sys.path = [folder for folder in given if Path(folder).name != "apps"]
    try:
        import_module("statistics")
    finally:
        sys.path = given


_load_standard_statistics()
