"""The hazard page: its layout, and what it computes."""

from collections.abc import Collection, Hashable
from dataclasses import replace

from ....core.exports import hazard_maps
from ....core.exports.hazard import MAP_VIEWS, SITE_VIEWS, hazard_view
from ....core.exports.hazard_request import Calculation
from ....core.exports.view import View
from ....core.hazard import HazardCurves, MotionMap, SiteHazard, hazard_curves, site_hazard
from ....core.messages import Message
from ....core.parallel import Execution
from ....core.sites import Bounds, Grid, Sites
from ...components.recent import Recent
from ...components.shell import Tab
from ..map_page import MapPage, Scene
from . import controls
from .state import HazardState
from .tables import FaultTable, TownTable

# Summed curves stay in memory, so that a change of return period is only an interpolation.
_curves: Recent[HazardCurves] = Recent(8)
_sites: Recent[SiteHazard] = Recent(32)

_TAB_VIEWS = {"fault-tab": ("faults", "magnitudes"), "town-tab": ("towns",)}
_COMPARING = Message("A follows the controls. B keeps the settings that were pinned.")


class HazardPage(MapPage[HazardState]):
    def __init__(self) -> None:
        super().__init__("hazard", HazardState())
        _, state = self.translate, self.state
        place = [
            self.chart_block("curves"),
            self.chart_block("spectrum"),
            self.bars_block("shares"),
        ]
        faults = [
            self.table_block("faults", FaultTable(state, _, self.worker.fail), grows=True),
            self.chart_block("magnitudes"),
        ]
        tabs = [
            self.place_tab(place),
            Tab("fault-tab", _("Faults"), faults, wide=True),
            Tab("town-tab", _("Published towns"), [self.table_block("towns", TownTable(_))]),
        ]
        views = {
            "map": _("Map"),
            "models": _("Maps by model"),
            "return-periods": _("Maps by return period"),
            "curves": _("Hazard curves"),
            "spectrum": _("Uniform hazard spectrum"),
            "shares": _("Faults' shares"),
            "faults": _("Table of faults"),
            "magnitudes": _("Magnitude and frequency"),
            "towns": _("Published towns"),
        }
        parts = (
            controls.main_controls(state, _),
            controls.folds(state, _),
            controls.toolbar(state, _),
        )
        self.assemble(*parts, tabs, views, MAP_VIEWS)

    def subject(self, state: HazardState) -> Bounds:
        return state.fault_model(state.zone).bounds

    def compute(
        self, scene: Scene[HazardState], opened: Collection[str], execution: Execution
    ) -> dict[str, View]:
        grid, place = scene.frame.grid, scene.place
        request = scene.state.request(grid.sites(), place)
        main = request.main
        first = _map_of(main, grid, execution)
        if request.against:
            second = _map_of(request.against, grid, execution)
            drawn = hazard_maps.comparison_view(request, first, second)
            drawn = replace(drawn, notes=(_COMPARING, *drawn.notes))
        else:
            drawn = hazard_maps.map_view(request, first)
        site = _sites.get(
            (_curves_key(main), place),
            lambda: site_hazard(main.model.faults, place.lon, place.lat, main.settings, execution),
        )
        views = {name: view(main, place, site) for name, view in SITE_VIEWS.items()}
        for name in (name for tab in opened for name in _TAB_VIEWS.get(tab, ())):
            views[name] = hazard_view(name, request, execution)
        return {"map": replace(drawn, notes=(*drawn.notes, *main.model.notes)), **views}

    def export(
        self, name: str, scene: Scene[HazardState], sites: Sites, execution: Execution
    ) -> View:
        return hazard_view(name, scene.state.request(sites, scene.place), execution)

    def command(self, name: str, state: HazardState) -> list[str]:
        return state.command(compared=name == "map")


def _map_of(calculation: Calculation, grid: Grid, execution: Execution) -> MotionMap:
    faults, settings = calculation.model.faults, calculation.settings
    curves = _curves.get(
        (_curves_key(calculation), grid),
        lambda: hazard_curves(faults, grid.sites(), settings, execution),
    )
    return curves.map_at(settings.return_period_yr)


def _curves_key(calculation: Calculation) -> Hashable:
    return calculation.model.faults, replace(calculation.settings, return_period_yr=1)
