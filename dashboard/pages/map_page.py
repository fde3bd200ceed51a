"""What the hazard and scenario pages do alike: follow their state with a map and its side views."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

import panel as pn
from panel.viewable import Viewable

from ...core.basemap import Place
from ...core.exports.motion import CRUSTAL_ONLY
from ...core.exports.view import FIGURES, GRIDS, View
from ...core.figures.drawings import MapSheet
from ...core.parallel import Execution
from ...core.sites import Bounds, Sites
from ..components.chart import BarsView, ChartView
from ..components.controls import row
from ..components.export import ExportMenu, Job, nothing_to_export
from ..components.map import MapView
from ..components.map_frame import Frame
from ..components.map_layers import PanelLayers, sheet_layers
from ..components.shell import Block, Fold, Shell, Stage, Tab, column, query_pairs, serve_page
from ..components.text import Text, notes_html
from ..components.url_state import option_words
from ..components.worker import Worker
from .motion_controls import PlaceChoice
from .motion_state import MotionState

State = TypeVar("State", bound=MotionState)


@dataclass(frozen=True)
class Scene(Generic[State]):
    """The settings of one result, and where it is."""

    state: State
    frame: Frame
    place: Place


class MapPage(ABC, Generic[State]):
    """A subclass says what its subject is, computes its views and lays them out."""

    def __init__(self, route: str, state: State) -> None:
        pn.extension("filedropper", "tabulator")
        self.shell, self.state = Shell(route), state
        _ = self.translate = self.shell.translate
        self._complaints = state.read(query_pairs())
        self.worker = Worker(_)
        self._map = MapView(_, self._clicked, self._viewed)
        self._places, self._notes = PlaceChoice(state, _), Text()
        self._side_views: dict[str, Any] = {}
        self._frame: Frame | None = None
        self._window: Bounds | None = None
        self._scene: Scene[State] | None = None

    @abstractmethod
    def subject(self, state: State) -> Bounds:
        """The box around the faults in question."""

    @abstractmethod
    def compute(
        self, scene: Scene[State], opened: Collection[str], execution: Execution
    ) -> dict[str, View]:
        """The "map", and the side views of the first tab and of those opened. Runs in a thread."""

    @abstractmethod
    def export(self, name: str, scene: Scene[State], sites: Sites, execution: Execution) -> View:
        """A view as the command computes it. Runs in a thread."""

    @abstractmethod
    def command(self, name: str, state: State) -> list[str]:
        """The command's words for what is computed, whatever is drawn of it."""

    def shown(self, scene: Scene[State]) -> None:
        """Called once a result is on the page."""

    def chart_block(self, name: str) -> Block:
        """A place for the chart of the view of that name."""
        chart = ChartView(self.translate)
        self._side_views[name] = lambda view: chart.show(view.drawing, view.notes)
        return Block(name, chart.view, grows=True)

    def bars_block(self, name: str) -> Block:
        bars = BarsView(self.translate)
        self._side_views[name] = lambda view: bars.show(view.drawing)
        return Block(name, bars.view)

    def table_block(self, name: str, shower: Any, grows: bool = False) -> Block:
        """Have the table of the view of that name go to ``shower.show``."""
        self._side_views[name] = lambda view: shower.show(view.table())
        return Block(name, shower.view, grows=grows)

    def place_tab(self, blocks: Sequence[Block]) -> Tab:
        _ = self.translate
        chooser = Block("chooser", self._places.view, exported=False)
        return Tab("place", _("At a place"), [chooser, *blocks])

    def assemble(
        self,
        controls: Sequence[Viewable],
        folds: Sequence[Fold],
        toolbar: Sequence[Viewable],
        tabs: Sequence[Tab],
        views: Mapping[str, str],
        map_views: Collection[str],
    ) -> None:
        """Lay the page out, and start on its first result."""
        _, self._map_views = self.translate, map_views
        menu = ExportMenu(_, self.shell.route, views, self._formats, self._describe)
        roots: dict[str, Viewable] = {
            "controls": column(*controls, margin=(0, 0, 6, 0)),
            "toolbar": row(*toolbar),
            "status": self.worker.view,
            "notes": self._notes.view,
            "export": menu.view,
        }
        self._template = self.shell.page(
            {"warning": CRUSTAL_ONLY.render(_)}, roots, folds, tabs, [Stage("plot", self._map.view)]
        )
        later = {tab.name for tab in tabs[1:]}
        self.shell.on("export", menu.open)
        self.shell.on("open", lambda name: self.refresh() if name in later else None)
        self.state.param.watch(self._changed, list(self.state.param))
        self.refresh()

    def servable(self) -> None:
        serve_page(self._template)

    def refresh(self) -> None:
        state, opened, width_px = (
            self.state.frozen(),
            set(self.shell.opened),
            self._map.window.width_px,
        )
        frame, window = self._frame, self._window

        def job(execution: Execution) -> Callable[[], None]:
            subject = self.subject(state)
            if frame and frame.subject == subject:
                framed = frame.looking_at(window or frame.window, state.max_distance)
            else:
                framed = Frame.around(subject, state.max_distance, state.start())
            scene = Scene(state, framed, state.place(subject))
            views = self.compute(scene, opened, execution)
            sheet = views["map"].drawing
            assert isinstance(sheet, MapSheet)
            layers = sheet_layers(sheet, framed, width_px)
            return lambda: self._show(scene, views, sheet, layers)

        self.worker.run(job, lambda show: show())

    def _show(
        self,
        scene: Scene[State],
        views: dict[str, View],
        sheet: MapSheet,
        layers: list[PanelLayers],
    ) -> None:
        _ = self.translate
        if not (self._frame and self._frame.subject == scene.frame.subject):
            self._window = None
        self._scene, self._frame = scene, scene.frame
        headings = [sheet.title] if len(layers) == 1 else [each.panel.title for each in layers]
        titles = [heading.render(_) for heading in headings]
        self._map.show(scene.frame, list(zip(titles, layers, strict=True)), scene.place)
        self.worker.then(lambda: self._show_sides(scene, views))

    def _show_sides(self, scene: Scene[State], views: dict[str, View]) -> None:
        self.shown(scene)
        self._places.show(scene.place, scene.frame.subject)
        for name, show in self._side_views.items():
            if name in views:
                show(views[name])
        self._notes.show(notes_html(note.render(self.translate) for note in views["map"].notes))
        if self._complaints:
            self.worker.fail(self._complaints[0])
        self._write_url()

    def _changed(self, *changes: Any) -> None:
        self._complaints = []
        if {change.name for change in changes} != {"bounds"}:
            self.refresh()

    def _write_url(self) -> None:
        """Only settings that gave a result go in the URL, so a reload always shows one."""
        if self._scene:
            self._scene.state.bounds = self.state.bounds
            self.shell.set_url(self._scene.state.pairs(), self.state.param)

    def _clicked(self, place: Place) -> None:
        self.state.at = f"{place.lon},{place.lat}"

    def _viewed(self, window: Bounds, how: str) -> None:
        if not self._frame:
            return
        self._window = window
        if how != "fitted":
            self.state.bounds = tuple(round(edge, 3) for edge in window) if how == "moved" else None
        wanted = self._frame.looking_at(window, self.state.max_distance)
        if how == "fitted" and (wanted.grid, wanted.canvas) == (
            self._frame.grid,
            self._frame.canvas,
        ):
            self._frame = wanted
        else:
            self.refresh()

    def _formats(self, name: str) -> tuple[str, ...]:
        return (*FIGURES, ".csv", *(GRIDS if name in self._map_views else ()))

    def _describe(self, name: str) -> tuple[list[str], Job]:
        """The command and the job for a view of the result on the page."""
        scene, frame = self._scene, self._frame
        if not (scene and frame):
            return ["remezon", self.shell.route], nothing_to_export
        grid, state = frame.export_grid, scene.state
        words = ["remezon", self.shell.route, *self.command(name, state)]
        if name in self._map_views:
            words += ["--bounds", ",".join(f"{edge:.10g}" for edge in grid.bounds)]
            words += ["--spacing", f"{grid.spacing_deg:g}"]
            words += option_words(state.pairs(["layer", "scale_max"]))
        elif name in ("curves", "spectrum", "shares"):
            words += ["--at", scene.place.name or f"{scene.place.lon},{scene.place.lat}"]
        words += [] if name == "map" else ["--view", name]
        words += [] if self.shell.language == "en" else ["--lang", self.shell.language]
        return words, lambda execution: self.export(name, scene, grid.sites(), execution)
