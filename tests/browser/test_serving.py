from playwright.sync_api import expect
from support.serving import ROOT, panel_serve, serving

SCRIPTS = sorted((ROOT / "dashboard" / "apps").glob("*.py"))


def test_the_home_page_leads_to_every_page_in_the_visitors_language(visit):
    visitor = visit("/?lang=es")
    cards = visitor.page.locator("a.card")
    routes = {card.get_attribute("href").partition("?")[0] for card in cards.all()}
    assert routes == {script.stem for script in SCRIPTS} - {"home"}
    cards.filter(has_text="Peligro").first.click()
    visitor.shows("Zona central: PGA, 475 años")


def test_panel_serve_works_and_the_very_first_start_shows_its_progress(visit, tmp_path):
    fresh = {"NUMBA_CACHE_DIR": tmp_path / "kernels", "REMEZON_CACHE": tmp_path / "results"}
    with serving(panel_serve, *SCRIPTS, log=tmp_path / "log", **fresh) as address:
        visitor = visit("/hazard", address)
        visitor.says("slow only at the first start")
        expect(visitor.page.locator("progress")).to_be_visible()
        expect(visitor.page.locator(".map-title")).to_contain_text("Central", timeout=240_000)
        visitor.press("Scenario", role="link")
        visitor.shows("San Ramón full, Mw 7.5: PGA")
        visitor.press("Remezón", role="link")
        visitor.says("From your own data")
        visitor.page.close()
    assert "Traceback" not in (tmp_path / "log").read_text()
