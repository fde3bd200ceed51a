"""Each fault's hazard curves for 1 mm/yr of slip: the costly stage, and the cached one."""

import math
from collections import deque
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache, partial
from itertools import pairwise

import numpy as np

from .. import cache
from ..arrays import Float32Array, IntArray
from ..geodesy import unit_vectors
from ..messages import Message
from ..parallel import Execution, parallel_map
from ..sites import Sites
from .distances import NearSites, near_sites
from .exceedance import LEVEL_COUNT, levels_g
from .fault import Fault
from .ground_motion import MODELS, predict
from .integration import Integral, Measure, integrate
from .ranges import Demand
from .recurrence import MagnitudeRates, characteristic, gutenberg_richter
from .ruptures import Ruptures
from .scaling import rupture_area_km2, rupture_sides_km
from .settings import HazardSettings
from .surface import surface_of
from .warm_up import compile_kernels

TASK_SITES = 400


@dataclass(frozen=True, eq=False)
class FaultCurves:
    """A fault's rates for 1 mm/yr, at the sites with these ``indices``.

    ``by_model`` holds an array for each model, by period, site and level. It has those of the
    periods asked for that the model covers.
    """

    fault: Fault
    indices: IntArray
    demand: Demand
    by_model: dict[str, Float32Array]


def magnitude_rates(fault: Fault, settings: HazardSettings) -> MagnitudeRates:
    if settings.recurrence == "characteristic":
        return characteristic(fault.moment_rate_nm_yr, fault.max_magnitude)
    return gutenberg_richter(
        fault.moment_rate_nm_yr, settings.min_magnitude, fault.max_magnitude, settings.beta
    )


def fault_curves(
    faults: Sequence[Fault],
    sites: Sites,
    settings: HazardSettings,
    periods_s: Sequence[float],
    execution: Execution,
) -> Iterator[FaultCurves]:
    """Yield the curves of each slipping, active fault in order, for its sites a share at a time."""
    slipping = [fault for fault in faults if fault.active and fault.slip_mm_yr > 0]
    vectors = unit_vectors(sites.lon, sites.lat)
    sites_key = cache.key(sites.lon, sites.lat) if execution.cache else None
    periods = {m: [float(p) for p in periods_s if MODELS[m].covers(p)] for m in settings.models}
    waiting: deque[tuple[_Job, slice, float]] = deque()
    compile_kernels(() if execution.cluster_address else settings.models, execution)

    def tasks() -> Iterator[Integral | None]:
        # A fault is looked up only when its turn is near, so few faults' curves are held at once.
        for position, fault in enumerate(slipping):
            near = near_sites(surface_of(_unit_slip(fault)), vectors, settings.max_distance_km)
            if count := len(near.indices):
                job = _Job(fault, near, settings, periods, sites_key)
                for share in job.shares():
                    waiting.append((job, share, (position + share.stop / count) / len(slipping)))
                    yield job.task(share)

    for result in parallel_map(_integrate_if_needed, tasks(), execution):
        job, share, done = waiting.popleft()
        curves = job.curves(share, result)
        execution.report(Message("Computing hazard curves"), done)
        yield curves


def _integrate_if_needed(task: Integral | None) -> Float32Array | None:
    return None if task is None else integrate(task)


@lru_cache(maxsize=4096)
def _unit_slip(fault: Fault) -> Fault:
    """The fault without what its curves do not depend on."""
    return replace(fault, slip_mm_yr=1.0, name="", zone="", note="", mmax_palaeo=None)


def _ruptures(fault: Fault, settings: HazardSettings) -> Ruptures:
    magnitudes, rates = magnitude_rates(fault, settings)
    length, width = surface_of(fault).length_km, fault.width_km
    if settings.recurrence == "characteristic":
        lengths, widths = np.array([length]), np.array([width])
    else:
        lengths, widths = rupture_sides_km(rupture_area_km2(magnitudes, fault.rake), length, width)
    return Ruptures(magnitudes.astype(float), rates, lengths, widths, float(fault.rake))


class _Job:
    """One fault's curves: the models that the cache has, and tasks for the others."""

    def __init__(
        self,
        fault: Fault,
        near: NearSites,
        settings: HazardSettings,
        periods: dict[str, list[float]],
        sites_key: str | None,
    ) -> None:
        self._fault, self._indices, self._periods = fault, near.indices, periods
        unit = _unit_slip(fault)
        surface, ruptures = surface_of(unit), _ruptures(unit, settings)
        magnitudes, truncation = ruptures.magnitudes, float(settings.truncation)
        self._demand = Demand(magnitudes[0], magnitudes[-1], fault.rake, near.rrup.max())
        self._keys: dict[str, str] = {}
        self._cached: dict[str, Float32Array] = {}
        if sites_key:
            where = sites_key, float(settings.max_distance_km), settings.ground, surface.plane
            how = truncation, float(settings.refinement)
            stem = cache.key(*where, surface.turn, *surface.shape, *ruptures, *how)
            for model, covered in periods.items():
                self._keys[model] = key = cache.key(stem, model, covered)
                if (found := cache.load(key, (len(covered), len(near.x), LEVEL_COUNT))) is not None:
                    self._cached[model] = found
        self._computed: dict[str, list[Float32Array]] = {
            model: [] for model in periods if model not in self._cached
        }
        self._integral = Integral(
            shape=surface.shape,
            ruptures=ruptures,
            ground=settings.ground,
            sites=np.column_stack([near.x, near.y, near.rrup]),
            measures=tuple(
                Measure(partial(predict, model, period), levels_g(period))
                for model in self._computed
                for period in periods[model]
            ),
            epsilon_range=(-truncation, truncation),
            refinement=float(settings.refinement),
        )

    def shares(self) -> list[slice]:
        """The sites in even parts, one a task. Finer quadratures get fewer, to stay cancellable."""
        count = len(self._indices)
        size = TASK_SITES / self._integral.refinement if self._computed else count
        edges = np.linspace(0, count, math.ceil(count / size) + 1).round().astype(int).tolist()
        return [slice(start, stop) for start, stop in pairwise(edges)]

    def task(self, share: slice) -> Integral | None:
        integral = self._integral
        return replace(integral, sites=integral.sites[share]) if self._computed else None

    def curves(self, share: slice, result: Float32Array | None) -> FaultCurves:
        """Every model's curves for a share. After the last share, the new ones are cached."""
        by_model = {model: found[:, share] for model, found in self._cached.items()}
        if result is not None:
            for model, parts in self._computed.items():
                count = len(self._periods[model])
                by_model[model], result = result[:count], result[count:]
                if self._keys:
                    parts.append(by_model[model])
                    if share.stop == len(self._indices):
                        cache.save(self._keys[model], np.concatenate(parts, axis=1))
        return FaultCurves(self._fault, self._indices[share], self._demand, by_model)
