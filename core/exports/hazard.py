"""Every view of probabilistic hazard, by name."""

from dataclasses import replace

from ..errors import InputError
from ..hazard.chile import as_published, town_comparison
from ..hazard.curves import hazard_map, hazard_maps
from ..hazard.site import site_hazard
from ..parallel import Execution
from . import hazard_charts as charts
from . import hazard_maps as maps
from .hazard_request import HazardRequest
from .view import View

MAP_VIEWS = ("map", "models", "return-periods")
SITE_VIEWS = {
    "curves": charts.curves_view,
    "spectrum": charts.spectrum_view,
    "shares": charts.shares_view,
}
VIEWS = (*MAP_VIEWS, *SITE_VIEWS, "faults", "magnitudes", "towns")


def hazard_view(name: str, request: HazardRequest, execution: Execution) -> View:
    """Compute what one of `VIEWS` needs, and return it."""
    main = request.main
    faults, settings = main.model.faults, main.settings
    if name in MAP_VIEWS:
        return _map_view(name, request, execution)
    if name in SITE_VIEWS:
        if not (place := request.place):
            raise InputError("This view needs a place: give --at LON,LAT or --at TOWN.")
        site = site_hazard(faults, place.lon, place.lat, settings, execution)
        return SITE_VIEWS[name](main, place, site)
    if name == "towns":
        published = replace(main, settings=as_published(settings))
        return charts.towns_view(published, town_comparison(faults, settings, execution))
    return charts.faults_view(main) if name == "faults" else charts.magnitudes_view(main)


def _map_view(name: str, request: HazardRequest, execution: Execution) -> View:
    faults, settings, sites = request.main.model.faults, request.main.settings, request.sites
    if name == "return-periods":
        found = hazard_maps(faults, sites, settings, request.return_periods_yr, execution)
        return maps.return_periods_view(request, found)
    if name == "map" and (second := request.against):
        a = hazard_map(faults, sites, settings, execution.part(0, 2))
        b = hazard_map(second.model.faults, sites, second.settings, execution.part(1, 2))
        return maps.comparison_view(request, a, b)
    view = maps.map_view if name == "map" else maps.models_view
    return view(request, hazard_map(faults, sites, settings, execution))
