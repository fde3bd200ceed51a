"""Renew the pictures of the pages: ``PYTHONPATH=tests python docs/screenshots.py``."""

import io
import tempfile
from pathlib import Path

from PIL import Image
from playwright.sync_api import expect
from support.driver import Visitor
from support.serving import ROOT, chromium, remezon_serve, serving

LAST_DRAWN = {
    "catalogue": "Depths",
    "clusters": "Looks like",
    "statistics": "b as Mc rises",
    "hvsr": "Clear peak",
    "hvgram": "Direction against frequency",
    "hazard": "at Santiago",
    "scenario": "at Santiago",
}

expect.set_options(timeout=120_000)
with (
    tempfile.TemporaryDirectory() as folder,
    serving(remezon_serve, log=Path(folder, "log")) as address,
    chromium() as browser,
):
    for route, words in LAST_DRAWN.items():
        visitor = Visitor(browser, address, f"/{route}", width=1440, height=810)
        visitor.says(words)
        visitor.page.wait_for_timeout(3000)
        picture = Image.open(io.BytesIO(visitor.page.screenshot())).convert("RGB")
        picture.save(ROOT / "docs" / f"{route}.webp", quality=90)
        picture.resize((800, 450), Image.LANCZOS).save(ROOT / f"dashboard/assets/{route}.webp")
