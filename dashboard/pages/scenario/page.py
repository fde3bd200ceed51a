"""The scenario page: its layout, and what it computes."""

from collections.abc import Collection
from dataclasses import replace

from ....core.exports.scenario import MAP_VIEWS, scenario_view
from ....core.exports.view import View
from ....core.hazard.fault_model import plane_outline
from ....core.parallel import Execution
from ....core.sites import Bounds, Sites
from ...components.shell import Tab
from .. import motion_controls as shared
from ..map_page import MapPage, Scene
from .controls import EarthquakeControls, folds
from .state import ScenarioState


class ScenarioPage(MapPage[ScenarioState]):
    def __init__(self) -> None:
        super().__init__("scenario", ScenarioState())
        _, state = self.translate, self.state
        self._earthquake = EarthquakeControls(state, _)
        self._earthquake.show(ScenarioState())  # so that a bad link still leaves a choice
        controls = [
            *self._earthquake.views,
            *(c(state, _) for c in (shared.measure, shared.models, shared.vs30)),
        ]
        charts = [self.chart_block(name) for name in ("spectrum", "attenuation")]
        tabs = [
            self.place_tab(charts),
            Tab("town-tab", _("Towns most shaken"), [self.bars_block("towns")]),
        ]
        views = {
            "map": _("Map"),
            "models": _("Maps by model"),
            "spectrum": _("Spectrum"),
            "attenuation": _("Attenuation"),
            "towns": _("Towns most shaken"),
        }
        toolbar = [shared.layer_choice(state, _, ("mean", "cov"))]
        self.assemble(controls, folds(state, _), toolbar, tabs, views, MAP_VIEWS)

    def subject(self, state: ScenarioState) -> Bounds:
        return Bounds.around(*plane_outline(state.earthquake().fault))

    def compute(
        self, scene: Scene[ScenarioState], opened: Collection[str], execution: Execution
    ) -> dict[str, View]:
        request = scene.state.request(scene.frame.grid.sites(), scene.place)
        names = ["map", "spectrum", "attenuation", *(["towns"] if "town-tab" in opened else [])]
        views = {name: scenario_view(name, request, execution) for name in names}
        file_notes = scene.state.fault_model("all").notes if scene.state.faults else ()
        return views | {"map": replace(views["map"], notes=(*views["map"].notes, *file_notes))}

    def shown(self, scene: Scene[ScenarioState]) -> None:
        self._earthquake.show(scene.state)

    def export(
        self, name: str, scene: Scene[ScenarioState], sites: Sites, execution: Execution
    ) -> View:
        return scenario_view(name, scene.state.request(sites, scene.place), execution)

    def command(self, name: str, state: ScenarioState) -> list[str]:
        return state.command()
