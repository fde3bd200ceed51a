"""Bundled data. README.md in this folder credits each file."""

from pathlib import Path

FOLDER = Path(__file__).parent
