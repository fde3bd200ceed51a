"""What the three pages do alike: follow their state with the views of the tab that is open."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from html import escape
from typing import Any, Protocol

import panel as pn
from panel.viewable import Viewable

from ....core.errors import InputError
from ....core.exports.catalogue.analysis import Analysis
from ....core.exports.catalogue.views import TABLE, VIEWS
from ....core.exports.view import View
from ....core.messages import Message
from ....core.parallel import Execution
from ....core.sites import Bounds
from ...components.event_map import EventMapView
from ...components.export import ExportMenu, Job, nothing_to_export
from ...components.plot import PlotView
from ...components.readout import ReadoutView
from ...components.shell import Block, Fold, Shell, Stage, Tab, column, query_pairs, serve_page
from ...components.text import Text, notes_html, tag, without_options
from ...components.worker import Worker
from .state import CatalogueState, state_for

MAPS = ("map", "cluster-map", "kept", "b-map", "mc-map")

Action = Callable[[], None]

_WRAPPING = ":host { flex-wrap: wrap !important; gap: 4px 8px; min-width: 0 !important; }"


class Slot(Protocol):
    """A place on the page for a view."""

    @property
    def view(self) -> Viewable: ...

    def prepare(self, view: View) -> Action: ...

    def say(self, title: str, reason: Message) -> None: ...


@dataclass(frozen=True)
class Plan:
    """A tab: the view that fills the page, the one under it, and those in the tab itself.

    ``extras`` are more blocks for the tab, which the page fills by itself.
    """

    name: str
    title: str
    main: str
    strip: str = ""
    sides: tuple[str, ...] = ()
    wide: bool = False
    extras: tuple[Block, ...] = ()


class CataloguePage:
    def __init__(self, route: str, views: Sequence[str]) -> None:
        pn.extension("filedropper", *(["tabulator"] if route == "catalogue" else []))
        self.shell, self.state, self._views = Shell(route), state_for(views), views
        _ = self.translate = self.shell.translate
        self._complaints = self.state.read(query_pairs())
        start = None
        with suppress(InputError, TypeError):
            start = Bounds.checked(*self.state.value("bounds"))
        if start is None:
            self.state.reset(["bounds"])
        self.worker = Worker(_)
        self.map, self.stage = (
            EventMapView(_, start, self._moved),
            PlotView(_, (720, 600), inset=True),
        )
        self.strip = PlotView(_, (720, 150), inset=True)
        self.slots: dict[str, Slot] = {}
        self.followers: list[Callable[[Analysis], Action]] = []
        self._banner, self._notes = Text(), Text()
        self._shown: CatalogueState | None = None

    def assemble(
        self,
        plans: Sequence[Plan],
        controls: Sequence[Viewable],
        folds: Sequence[Fold],
        toolbar: Sequence[Viewable],
    ) -> None:
        """Lay the page out, and start on its first result."""
        _, self._plans = self.translate, {plan.name: plan for plan in plans}
        if self.state.tab not in self._plans:
            self.state.tab = plans[0].name
        titles = {name: _(VIEWS[name].title) for name in self._views}
        menu = ExportMenu(
            _, self.shell.route, titles, lambda name: VIEWS[name].formats, self._describe
        )
        tabs = [
            Tab(p.name, p.title, [*map(self._block, p.sides), *p.extras], p.wide) for p in plans
        ]
        stages = [
            Stage("map-stage", self.map.view, [p.name for p in plans if p.main in MAPS]),
            Stage("plot-stage", self.stage.view, [p.name for p in plans if p.main not in MAPS]),
            Stage("strip", self.strip.view, [p.name for p in plans if p.strip], is_strip=True),
        ]
        roots: dict[str, Viewable] = {
            "controls": column(*controls, margin=(0, 0, 6, 0)),
            "toolbar": pn.Row(
                *toolbar, sizing_mode="stretch_width", margin=0, stylesheets=[_WRAPPING]
            ),
            "status": self.worker.view,
            "banner": self._banner.view,
            "notes": self._notes.view,
            "export": menu.view,
        }
        self._template = self.shell.page(
            {}, roots, folds, tabs, [s for s in stages if s.tabs], self.state.tab
        )
        self.shell.on("export", lambda name: menu.open(self._exported(name)))
        self.shell.on("open", self._opened)
        self.state.param.watch(self._changed, list(self.state.param))
        self.refresh()

    def servable(self) -> None:
        serve_page(self._template)

    def main_view(self, state: CatalogueState) -> str:
        return self._plans[state.tab].main

    def failed(self, state: CatalogueState, execution: Execution) -> Action:
        """What else to do when the catalogue cannot be read. Runs in a thread."""
        link = f"catalogue?lang={self.shell.language}&catalogue={escape(state.catalogue)}"
        _ = self.translate
        words = escape(_("Correct how the file is read on the Catalogue page"))
        return lambda: self._banner.show(f'<a href="{link}">{words}</a>')

    def refresh(self) -> None:
        state = self.state.frozen()
        plan, main = self._plans[state.tab], self.main_view(state)

        def job(execution: Execution) -> list[Action]:
            try:
                analysis = state.analysis(execution)
            except InputError as error:
                return [self.failed(state, execution), partial(self.worker.fail, error.message)]
            actions = [follow(analysis) for follow in self.followers]
            try:
                drawn = VIEWS[main].build(analysis)
            except InputError as error:
                return [*actions, partial(self.worker.fail, error.message)]
            actions.insert(0, (self.map if main in MAPS else self.stage).prepare(drawn))
            actions += [self._prepared(self.strip, plan.strip, analysis)] if plan.strip else []
            actions.append(self._words(state, analysis, drawn.notes if main in MAPS else ()))
            self.worker.meanwhile(execution, partial(_do_all, actions))
            sides = [self._prepared(self.slots[name], name, analysis) for name in plan.sides]
            return [*sides, *(partial(self.worker.fail, doubt) for doubt in self._complaints[:1])]

        self.worker.run(job, _do_all)

    def _prepared(self, slot: Slot, name: str, analysis: Analysis) -> Action:
        """A side view that cannot be drawn says why in its own place."""
        analysis.execution.report(Message("Drawing"), 0)
        try:
            return slot.prepare(VIEWS[name].build(analysis))
        except InputError as error:
            return partial(slot.say, self.translate(VIEWS[name].title), error.message)

    def _block(self, name: str) -> Block:
        is_table = VIEWS[name].formats == TABLE
        if name not in self.slots:
            self.slots[name] = ReadoutView(self.translate) if is_table else PlotView(self.translate)
        return Block(name, self.slots[name].view, grows=not is_table)

    def _words(
        self, state: CatalogueState, analysis: Analysis, warnings: Sequence[Message]
    ) -> Action:
        _, notes = self.translate, analysis.source.notes
        lines = [line.render(_) for line in analysis.about_events]
        summary = " ".join(
            [*lines[1:], *(line.render(_) for line in analysis.about_declustering())]
        )
        doubts = [message.render(_) for message in (*warnings, *notes)]
        more = _("More notes on the left: {count}.").format(count=len(doubts) - 1)
        first = without_options(" ".join([*doubts[:1], *[more] * (len(doubts) > 1)]))

        def show() -> None:
            self._banner.show(f"{escape(summary)} {first and tag('mark', first)}")
            self._notes.show(notes_html([*doubts, lines[0]]))
            self._shown = state
            self._write_url()

        return show

    def _opened(self, name: str) -> None:
        if name in self._plans:
            self.state.tab = name

    def _changed(self, *changes: Any) -> None:
        self._complaints = []
        if {change.name for change in changes} != {"bounds"}:
            self.refresh()

    def _moved(self, window: Bounds | None) -> None:
        self.state.param.update(bounds=tuple(round(edge, 4) for edge in window or ()))
        self._write_url()

    def _write_url(self) -> None:
        """Only settings that gave a result go in the URL, so a reload always shows one."""
        if shown := self._shown:
            shown.param.update(bounds=self.state.value("bounds"))
            first = "tab", next(iter(self._plans))
            self.shell.set_url([pair for pair in shown.pairs() if pair != first], shown.param)

    def _exported(self, name: str) -> str:
        """The toolbar's and the strip's buttons stand for whichever view is there."""
        there = {"map": self.main_view(self.state), "strip": self._plans[self.state.tab].strip}
        return there.get(name, name)

    def _describe(self, name: str) -> tuple[list[str], Job]:
        """The command and the job for a view of the result on the page."""
        if not (shown := self._shown):
            return ["remezon", "catalogue"], nothing_to_export
        state = shown.frozen()
        language = [] if self.shell.language == "en" else ["--lang", self.shell.language]
        return [*state.command(name), *language], lambda execution: VIEWS[name].build(
            state.analysis(execution, framed=True)
        )


def _do_all(actions: Sequence[Action]) -> None:
    for action in actions:
        action()
