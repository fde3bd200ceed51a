"""Probabilistic and scenario hazard from crustal faults. `__all__` is the public API."""

from ..errors import CancelledError, InputError
from ..parallel import Execution
from ..sites import Bounds, Grid, Sites
from .chile import chile_faults, chile_scenarios
from .curves import HazardCurves, hazard_curves, hazard_map
from .fault import Fault
from .maps import MotionMap
from .scenario import Scenario, scenario_map, scenario_spectrum
from .settings import HazardSettings, ScenarioSettings
from .site import SiteHazard, site_hazard

__all__ = [
    "Bounds",
    "CancelledError",
    "Execution",
    "Fault",
    "Grid",
    "HazardCurves",
    "HazardSettings",
    "InputError",
    "MotionMap",
    "Scenario",
    "ScenarioSettings",
    "SiteHazard",
    "Sites",
    "chile_faults",
    "chile_scenarios",
    "hazard_curves",
    "hazard_map",
    "scenario_map",
    "scenario_spectrum",
    "site_hazard",
]
