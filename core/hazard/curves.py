"""Hazard curves summed over faults, and the maps read from them."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ..arrays import Float32Array, FloatArray
from ..errors import InputError
from ..messages import Message
from ..parallel import Execution
from ..sites import Sites
from .exceedance import LEVEL_COUNT, add_curves, levels_g, motion_at_rate
from .fault import Fault
from .fault_curves import fault_curves
from .maps import MotionMap, weighted_mean
from .ranges import Demand, range_notes
from .settings import HazardSettings

# Sites whose curves are in memory at once, 35 MB of them with six models.
SLAB_SITES = 30_000


@dataclass(frozen=True, eq=False)
class HazardCurves:
    """Annual rates of exceeding `levels_g`, by model, site and level."""

    sites: Sites
    settings: HazardSettings
    rates_yr: Float32Array
    _demands: tuple[Demand, ...] = ()

    @property
    def levels_g(self) -> FloatArray:
        return levels_g(self.settings.period_s)

    @cached_property
    def mean_rates_yr(self) -> Float32Array:
        """The weighted mean of the models' curves, by site and level."""
        return weighted_mean(self.rates_yr, self.settings.shares)

    def map_at(self, return_period_yr: float) -> MotionMap:
        """The motion exceeded once in that many years, on average."""
        settings = replace(self.settings, return_period_yr=return_period_yr)
        rate, levels = 1 / return_period_yr, self.levels_g
        by_model = np.array([motion_at_rate(curves, levels, rate) for curves in self.rates_yr])
        mean_curve = motion_at_rate(self.mean_rates_yr, levels, rate)
        notes = hazard_notes(settings, return_period_yr, self._demands, by_model)
        return MotionMap(self.sites, settings, by_model, mean_curve, notes)


def hazard_curves(
    faults: Sequence[Fault],
    sites: Sites,
    settings: HazardSettings | None = None,
    execution: Execution | None = None,
) -> HazardCurves:
    """Sum the active faults' curves. Each fault's are cached, whatever its slip rate."""
    settings, execution = settings or HazardSettings(), execution or Execution()
    require_faults(faults)
    total = np.zeros((len(settings.models), len(sites), LEVEL_COUNT), np.float32)
    demands = set()
    for part in fault_curves(faults, sites, settings, [settings.period_s], execution):
        demands.add(part.demand)
        for sums, model in zip(total, settings.models, strict=True):
            curves = part.by_model[model][0]
            add_curves(sums, part.indices, curves, float(part.fault.slip_mm_yr))
    return HazardCurves(sites, settings, total, tuple(demands))


def hazard_map(
    faults: Sequence[Fault],
    sites: Sites,
    settings: HazardSettings | None = None,
    execution: Execution | None = None,
) -> MotionMap:
    """The motion at the settings' return period. Memory does not grow with the sites' curves."""
    settings = settings or HazardSettings()
    return hazard_maps(faults, sites, settings, [settings.return_period_yr], execution)[0]


def hazard_maps(
    faults: Sequence[Fault],
    sites: Sites,
    settings: HazardSettings,
    return_periods_yr: Sequence[float],
    execution: Execution | None = None,
) -> list[MotionMap]:
    """`hazard_map` at several return periods, from one set of curves."""
    execution = execution or Execution()
    each = [replace(settings, return_period_yr=years) for years in return_periods_yr]
    motions = np.empty((len(each), len(settings.models) + 1, len(sites)))
    demands: list[Demand] = []
    starts = range(0, len(sites), SLAB_SITES)
    for number, start in enumerate(starts):
        slab = slice(start, start + SLAB_SITES)
        part = Sites(sites.lon[slab], sites.lat[slab])
        curves = hazard_curves(faults, part, settings, execution.part(number, len(starts)))
        demands += curves._demands
        for motion, years in zip(motions, return_periods_yr, strict=True):
            found = curves.map_at(years)
            motion[:-1, slab], motion[-1, slab] = found.by_model, found.mean_curve
    maps = []
    for one, motion in zip(each, motions, strict=True):
        notes = hazard_notes(one, one.return_period_yr, demands, motion)
        maps.append(MotionMap(sites, one, motion[:-1], motion[-1], notes))
    return maps


def require_faults(faults: Sequence[Fault]) -> None:
    if not any(fault.active for fault in faults):
        raise InputError("No fault is active: switch at least one on.")


def hazard_notes(
    settings: HazardSettings,
    return_period_yr: float,
    demands: Sequence[Demand],
    motions: FloatArray,
) -> tuple[Message, ...]:
    """What a reader must know about motions read from curves."""
    notes = range_notes(settings, demands)
    highest = levels_g(settings.period_s)[-1]
    if not demands:
        reach = settings.max_distance_km
        return (Message("No slipping fault is within {reach:g} km of the sites.", reach=reach),)
    if motions.max() >= highest:
        cut = Message(
            "The curves end at {level:.3g} g: larger motions are cut to it.", level=highest
        )
        return cut, *notes
    if not motions.any():
        none = Message(
            "No hazard: the faults do not shake these sites as often as once in {years:g} years.",
            years=return_period_yr,
        )
        return none, *notes
    return notes
