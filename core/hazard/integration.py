"""The hazard integral for one fault: over magnitude, rupture position and ground motion."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..arrays import Float32Array, FloatArray, IntArray
from .exceedance import LEVEL_COUNT, sum_exceedances
from .ruptures import CASE_FIELDS, Ground, Ruptures, count_nodes, place_ruptures
from .surface import Shape

# Few enough ruptures to stay in the processor's cache, and enough to outweigh Python's overhead.
BATCH_NODES = 32_000

_SPARE_SIZE = 2 * (CASE_FIELDS + 1) * BATCH_NODES
_spare_memory: list[FloatArray] = []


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
        with _buffers(int(counts[batch].sum())) as (cases, rates):
            sites, each = task.sites[batch], counts[batch]
            place_ruptures(
                task.shape, task.ruptures, task.ground, sites, task.refinement, cases, rates
            )
            for measure, levels, out in zip(task.measures, ln_levels, curves, strict=True):
                motion = measure.predict(cases)
                sum_exceedances(motion, rates, each, levels, task.epsilon_range, out[batch])
    return curves


def _batches(counts: IntArray) -> Iterator[slice]:
    ends = np.cumsum(counts)
    start = 0
    while start < len(counts):
        stop = int(np.searchsorted(ends, ends[start] + BATCH_NODES, side="right"))
        yield slice(start, stop)
        start = stop


@contextmanager
def _buffers(nodes: int) -> Iterator[tuple[FloatArray, FloatArray]]:
    """Room for the cases and their rates, reused because fresh pages cost as much as the sums."""
    size = (CASE_FIELDS + 1) * nodes
    memory = np.empty(0)
    with suppress(IndexError):
        memory = _spare_memory.pop()
    if len(memory) < size:
        memory = np.empty(max(size, _SPARE_SIZE))
    rows = memory[:size].reshape(CASE_FIELDS + 1, nodes)
    yield rows[:-1], rows[-1]
    if len(memory) == _SPARE_SIZE:
        _spare_memory.append(memory)
