"""Each fault's hazard curves for 1 mm/yr of slip: the costly stage, and the cached one."""

from collections import deque
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache, partial

import numpy as np

from .. import cache
from ..arrays import Float32Array, FloatArray, IntArray
from ..geodesy import unit_vectors
from ..messages import Message
from ..parallel import Execution, parallel_map
from ..sites import Sites
from .distances import near_sites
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

TASK_SITES = 600


@dataclass(frozen=True, eq=False)
class FaultCurves:
    """A fault's rates for 1 mm/yr at the sites in its reach.

    ``by_model`` holds an array for each model, by period, site and level. It has those of the
    periods asked for that the model covers.
    """

    fault: Fault
    indices: IntArray
    demand: Demand
    by_model: dict[str, Float32Array] = field(default_factory=dict)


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
    """Yield the curves of each slipping, active fault that has a site in reach, in order."""
    slipping = [fault for fault in faults if fault.active and fault.slip_mm_yr > 0]
    vectors = unit_vectors(sites.lon, sites.lat)
    sites_key = cache.key(sites.lon, sites.lat)
    periods = {m: [float(p) for p in periods_s if MODELS[m].covers(p)] for m in settings.models}
    jobs: deque[_Job] = deque()
    compile_kernels(() if execution.cluster_address else settings.models, execution)

    def tasks() -> Iterator[Integral | None]:
        # A fault is looked up only when its turn is near, so few faults' curves are held at once.
        for position, fault in enumerate(slipping):
            job = _Job(fault, position, vectors, sites_key, settings, periods, execution.cache)
            if job.curves.indices.size:
                jobs.append(job)
                yield from job.tasks

    for result in parallel_map(_integrate_if_needed, tasks(), execution):
        job = jobs[0]
        job.receive(result)
        done = (job.position + job.received / len(job.tasks)) / len(slipping)
        execution.report(Message("Computing hazard curves"), done)
        if job.received == len(job.tasks):
            yield jobs.popleft().finish()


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
    """One fault's curves: what the cache has, and the tasks that compute the rest."""

    def __init__(
        self,
        fault: Fault,
        position: int,
        vectors: FloatArray,
        sites_key: str,
        settings: HazardSettings,
        periods: dict[str, list[float]],
        use_cache: bool,
    ) -> None:
        self.position, self.received, self._use_cache = position, 0, use_cache
        unit = _unit_slip(fault)
        surface, ruptures = surface_of(unit), _ruptures(unit, settings)
        near = near_sites(surface, vectors, settings.max_distance_km)
        magnitudes = ruptures.magnitudes
        demand = Demand(magnitudes[0], magnitudes[-1], fault.rake, near.rrup.max(initial=0))
        self.curves = FaultCurves(fault, near.indices, demand)
        self.tasks: list[Integral | None] = [None]
        self._missing: dict[str, str] = {}
        self._filled = 0
        if not near.indices.size:
            return

        truncation, refinement = float(settings.truncation), float(settings.refinement)
        ground = settings.ground
        where = sites_key, float(settings.max_distance_km), ground, surface.plane
        stem = cache.key(*where, surface.turn, *surface.shape, *ruptures, truncation, refinement)
        for model, covered in periods.items():
            key, shape = cache.key(stem, model, covered), (len(covered), len(near.x), LEVEL_COUNT)
            found = cache.load(key, shape) if use_cache else None
            if found is None:
                self._missing[model] = key
            self.curves.by_model[model] = np.empty(shape, np.float32) if found is None else found
        if not self._missing:
            return

        sites = np.column_stack([near.x, near.y, near.rrup])
        whole = Integral(
            shape=surface.shape,
            ruptures=ruptures,
            ground=ground,
            sites=sites,
            measures=tuple(
                Measure(partial(predict, model, period), levels_g(period))
                for model in self._missing
                for period in periods[model]
            ),
            epsilon_range=(-truncation, truncation),
            refinement=refinement,
        )
        parts = np.array_split(sites, -(-len(sites) // TASK_SITES))
        self.tasks = [replace(whole, sites=part) for part in parts]

    def receive(self, result: Float32Array | None) -> None:
        self.received += 1
        if result is None:
            return
        columns = slice(self._filled, self._filled + result.shape[1])
        self._filled = columns.stop
        for model in self._missing:
            curves = self.curves.by_model[model]
            curves[:, columns], result = result[: len(curves)], result[len(curves) :]

    def finish(self) -> FaultCurves:
        if self._use_cache:
            for model, key in self._missing.items():
                cache.save(key, self.curves.by_model[model])
        return self.curves
