"""Readers and writers, one file a format. `__all__` is the public API."""

from .faults import read_faults
from .sites import read_sites

__all__ = ["read_faults", "read_sites"]
