"""The frame of every page: header, controls on the left, the main plot, and tabs on the right.

It is plain HTML around Panel's classic widgets. A Material page of twelve empty controls already
takes nearly twice as long to load as a bare plot.
"""

import json
import re
from collections import defaultdict
from collections.abc import Callable, Sequence
from contextlib import nullcontext
from dataclasses import dataclass
from typing import Any
from urllib.parse import urlencode

import panel as pn
from panel.viewable import Viewable

from ...core.messages import N_
from ..locales import LANGUAGES, translator
from ..server import configuration
from .assets import asset

PAGES = (
    (
        "hazard",
        N_("Probabilistic hazard"),
        N_(
            "How hard will the ground shake once in 475 years? Maps, hazard curves and uniform "
            "hazard spectra from the active faults of Chile, or from your own."
        ),
    ),
    (
        "scenario",
        N_("Scenario"),
        N_(
            "What if this fault broke tomorrow? The shaking from one earthquake, its spectrum at "
            "any place, and the towns that it would shake most."
        ),
    ),
)


@dataclass(frozen=True)
class Block:
    """A part of a tab. An exported one is named after its view, and gets a download button."""

    name: str
    content: Viewable
    exported: bool = True
    grows: bool = False


@dataclass(frozen=True)
class Tab:
    name: str
    title: str
    blocks: Sequence[Block]
    wide: bool = False


@dataclass(frozen=True)
class Fold:
    """Controls that are built when they are first unfolded."""

    name: str
    title: str
    build: Callable[[], Sequence[Viewable]]


def query_pairs() -> list[tuple[str, str]]:
    """The names and values in the visitor's URL."""
    arguments = pn.state.session_args or {}
    return [
        (name, v.decode(errors="replace")) for name, values in arguments.items() for v in values
    ]


def column(*contents: Any, **options: Any) -> pn.Column:
    return pn.Column(*contents, **{"sizing_mode": "stretch_width", "margin": 0, **options})


def _needed_scripts(tags: str) -> str:
    """Panel's script tags without MathJax and WebGL: 2 MB that no page uses."""
    return re.sub(r"<script[^>]*bokeh-(mathjax|gl)[^>]*></script>", "", tags)


def serve_page(template: pn.Template) -> None:
    """Make a page servable, with Bokeh counting its models once and not once for each root."""
    document = pn.state.curdoc
    with document.models.freeze() if document else nullcontext():
        template.servable()


class _Template(pn.Template):
    def __repr__(self, depth: int = 0) -> str:
        """Panel describes the whole page each time that a root is added, which takes 0.1 s."""
        return "Remezón"


class Shell:
    """One visitor's page. ``opened`` holds the folds and tabs that they have opened."""

    def __init__(self, route: str) -> None:
        asked = dict(query_pairs()).get("lang")
        self.route = route
        self.language = asked if asked in LANGUAGES else configuration().language
        self.translate = translator(self.language)
        self.opened: set[str] = set()
        self._handlers: dict[str, list[Callable[[str], None]]] = defaultdict(list)
        self._heard = 0
        self._events = pn.widgets.TextInput(visible=False)
        self._events.param.watch(self._hear, "value")
        self._query = pn.widgets.TextInput(visible=False)
        self._query.jscallback(value='history.replaceState(null, "", "?" + cb_obj.value)')
        self.on("open", self.opened.add)

    def set_url(self, pairs: Sequence[tuple[str, str]]) -> None:
        """Put settings in the address bar, without a new entry in the browser's history."""
        self._query.value = urlencode([("lang", self.language), *pairs], safe=",():")

    def on(self, event: str, handler: Callable[[str], None]) -> None:
        """Call ``handler`` with the name of what the visitor chose to "open" or "export"."""
        self._handlers[event].append(handler)

    def page(
        self,
        words: dict[str, str],
        roots: dict[str, Viewable] | None = None,
        folds: Sequence[Fold] = (),
        tabs: Sequence[Tab] = (),
        **variables: Any,
    ) -> pn.Template:
        _ = self.translate
        hidden = {"events": self._events, "query": self._query}
        blocks = {block.name: block.content for tab in tabs for block in tab.blocks}
        folded = {fold.name: self._unfolding(fold) for fold in folds}
        template = _Template(
            asset("shell.html"), items={**hidden, **(roots or {}), **blocks, **folded}
        )
        pages = [
            {"route": route, "title": _(title), "purpose": _(text)} for route, title, text in PAGES
        ]
        variables |= {
            "heading": next(
                (page["title"] for page in pages if page["route"] == self.route), _("Home")
            ),
            "words": {"export": _("Export"), "close": _("Close"), **words},
            "pages": pages,
            "route": self.route,
            "language": self.language,
            "languages": LANGUAGES,
            "folds": folds,
            "tabs": tabs,
            "css": asset("shell.css"),
            "script": asset("shell.js"),
            "logo": asset("logo.svg"),
            "needed_scripts": _needed_scripts,
        }
        for name, value in variables.items():
            template.add_variable(name, value)
        return template

    def _unfolding(self, fold: Fold) -> pn.Column:
        holder = column()

        def fill(opened: str) -> None:
            if opened == fold.name and not len(holder):
                holder.objects = list(fold.build())

        self.on("open", fill)
        return holder

    def _hear(self, change: Any) -> None:
        message = json.loads(change.new)
        unheard, self._heard = message["count"] - self._heard, message["count"]
        for event, name in message["recent"][-unheard:] if unheard > 0 else ():
            for handler in self._handlers.get(event, ()):
                handler(name)
