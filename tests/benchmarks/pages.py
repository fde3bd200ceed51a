"""Page load and redraw beside a bare Panel page: ``python -m benchmarks.pages`` in ``tests/``.

The two pages take turns, each load in a new browser context, and medians are reported.
"""

import tempfile
from pathlib import Path
from statistics import median

from support.serving import ROOT, chromium, panel_serve, serving

LOADS, REDRAWS = 9, 21

# A page has loaded when it has painted its image and all its other plots.
LOADED = """plots => {
  if (!window.Bokeh?.documents?.[0]?.is_idle) return false;
  const views = [...Bokeh.index.all_views()].filter(view => view.model.type == "Figure");
  window.source = [...Bokeh.documents[0].all_models].find(model => model.data?.image?.length);
  window.plot = views.find(view => view.model.renderers.some(r => r.data_source === source));
  const done = plot && views.length == plots && views.every(view => view.has_finished());
  return done && performance.now();
}"""
# From the click to the end of the first paint that follows the new image.
WATCH = """() => {
  window.elapsed = new Promise(resolve => {
    let clicked, arrived = false;
    addEventListener("click", () => clicked = performance.now(), {once: true, capture: true});
    source.properties.data.change.connect(() => arrived = true);
    plot.repainted.connect(() => arrived && resolve(performance.now() - clicked));
  });
}"""


def load(browser, url, plots):
    page = browser.new_page(viewport={"width": 1366, "height": 768})
    page.goto(url, wait_until="commit")
    milliseconds = page.wait_for_function(
        LOADED, arg=plots, polling=20, timeout=120_000
    ).json_value()
    page.wait_for_timeout(800)
    return page, milliseconds


def redraw(page, years):
    page.evaluate(WATCH)
    page.get_by_role("button", name=years, exact=True).click()
    milliseconds = page.evaluate("elapsed")
    page.wait_for_timeout(700)
    return milliseconds


def report(what, times):
    ours, bare = median(times["ours"]), median(times["bare"])
    print(f"{what}: {ours:.0f} ms, bare page {bare:.0f} ms, ratio {ours / bare:.2f} (target 2)")


def main():
    with (
        tempfile.TemporaryDirectory() as folder,
        serving(panel_serve, *(ROOT / "dashboard/apps").glob("*.py"), log=Path(folder, "ours.log"),
                REMEZON_CACHE=folder) as ours,
        serving(panel_serve, Path(__file__).with_name("bare_page.py"),
                log=Path(folder, "bare.log")) as bare,
        chromium() as browser,
    ):  # fmt: skip
        targets = {"ours": (f"{ours}/hazard", 3), "bare": (f"{bare}/bare_page", 1)}
        loads, redraws = {"ours": [], "bare": []}, {"ours": [], "bare": []}
        for turn in range(LOADS + 1):
            for name, target in targets.items():
                page, milliseconds = load(browser, *target)
                page.close()
                loads[name] += [milliseconds] if turn else []  # the first fills the cache
        report("Load", loads)
        pages = {name: load(browser, *target)[0] for name, target in targets.items()}
        for turn in range(REDRAWS):
            for name, page in pages.items():
                redraws[name].append(redraw(page, ("975", "2475", "475")[turn % 3]))
        report("Redraw", redraws)


if __name__ == "__main__":
    main()
