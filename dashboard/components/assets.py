"""The style sheets, scripts and pictures, which go inside the page so that it fetches nothing."""

import base64
from functools import cache
from pathlib import Path

_FOLDER = Path(__file__).parents[1] / "assets"


@cache
def asset(name: str) -> str:
    return (_FOLDER / name).read_text(encoding="utf-8")


@cache
def picture(name: str) -> str:
    """A WebP picture as a data URL."""
    return "data:image/webp;base64," + base64.b64encode((_FOLDER / name).read_bytes()).decode()
