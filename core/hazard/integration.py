"""The hazard integral for one fault: over magnitude, rupture position and ground motion."""

import threading
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..arrays import Float32Array, FloatArray, IntArray
from .exceedance import LEVEL_COUNT, sum_exceedances
from .ruptures import CASE_FIELDS, Ground, Ruptures, count_nodes, place_ruptures
from .surface import Shape

# Few enough ruptures to stay in the processor's cache, and enough to outweigh Python's overhead.
BATCH_NODES = 16_000

_scratch = threading.local()


class Measure(NamedTuple):
    """A curve to compute: a function from cases to ln median and σ, and the levels in g."""

    predict: Callable[[FloatArray], FloatArray]
    levels_g: FloatArray


@dataclass(frozen=True, kw_only=True)
class Integral:
    """A fault's ruptures seen from some sites, whose columns are x, y and Rrup.

    ``refinement`` multiplies the nodes in each direction.
    """

    shape: Shape
    ruptures: Ruptures
    ground: Ground
    sites: FloatArray
    measures: tuple[Measure, ...]
    epsilon_range: tuple[float, float]
    refinement: float = 1.0


def integrate(task: Integral) -> Float32Array:
    """Annual rates of exceedance, by measure, site and level."""
    curves = np.empty((len(task.measures), len(task.sites), LEVEL_COUNT), np.float32)
    ln_levels = [np.log(measure.levels_g).astype(np.float32) for measure in task.measures]
    counts = count_nodes(task.shape, task.ruptures, task.sites[:, 2].copy(), task.refinement)
    for batch in _batches(counts):
        cases, rates = _buffers(int(counts[batch].sum()))
        place_ruptures(
            task.shape, task.ruptures, task.ground, task.sites[batch], task.refinement, cases, rates
        )
        for measure, levels, out in zip(task.measures, ln_levels, curves, strict=True):
            motion = measure.predict(cases)
            sum_exceedances(motion, rates, counts[batch], levels, task.epsilon_range, out[batch])
    return curves


def _batches(counts: IntArray) -> Iterator[slice]:
    ends = np.cumsum(counts)
    start = 0
    while start < len(counts):
        stop = int(np.searchsorted(ends, ends[start] + BATCH_NODES, side="right"))
        yield slice(start, stop)
        start = stop


def _buffers(nodes: int) -> tuple[FloatArray, FloatArray]:
    """Room for the cases and their rates, reused because fresh pages cost as much as the sums."""
    size = (CASE_FIELDS + 1) * nodes
    if len(getattr(_scratch, "memory", ())) < size:
        _scratch.memory = np.empty(2 * size)
    rows = _scratch.memory[:size].reshape(CASE_FIELDS + 1, nodes)
    return rows[:-1], rows[-1]
