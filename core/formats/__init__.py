"""Readers and writers, one file a format. `__all__` is the public API."""

from .catalogue.examples import example_catalogue
from .catalogue.fdsn import EventQuery, fetch_catalogue
from .catalogue.options import ReadOptions
from .catalogue.reading import CatalogueFile, read_catalogue
from .catalogue.writing import write_catalogue
from .faults import read_faults
from .sites import read_sites

__all__ = [
    "CatalogueFile",
    "EventQuery",
    "ReadOptions",
    "example_catalogue",
    "fetch_catalogue",
    "read_catalogue",
    "read_faults",
    "read_sites",
    "write_catalogue",
]
