"""A day's windows summed into stacks. Sums add up, so a stack may run over several days."""

from typing import Any, NamedTuple

import numpy as np

from ..arrays import FloatArray, IntArray
from .rejection import reject
from .settings import Processing
from .spectra import H1, H2, H, Spectra
from .windows import count_flaws


class DaySums(NamedTuple):
    """``numbers`` count stacks from 1970, and ``counts`` has the windows kept in each.

    ``ratios`` is by H/V, H1/V and H2/V, then by stack and frequency. It sums logarithms for a
    geometric mean. ``ln_moments`` sums ln H/V and its square, by stack. ``moments`` sums the
    amplitudes of V, H1 and H2, and their squares, over the whole day.
    """

    numbers: IntArray
    counts: IntArray
    ratios: FloatArray
    ln_moments: FloatArray
    moments: FloatArray
    flaw_counts: IntArray
    rejected: int
    overruled: bool


def sum_day(spectra: Spectra, processing: Processing, stack_s: float) -> DaySums:
    """A window goes to the stack that holds its middle. Rejection looks at this day alone."""
    reasons, overruled = reject(spectra, processing)
    kept = np.flatnonzero(reasons == "")
    middle = spectra.starts[kept] + processing.window_s / 2
    numbers, firsts, counts = np.unique(middle // stack_s, return_index=True, return_counts=True)
    ln = np.array([spectra.over_vertical(component)[kept] for component in (H, H1, H2)], float)
    amplitudes = np.exp(spectra.ln[:H, kept], dtype=float)

    def by_stack(values: Any) -> FloatArray:
        return np.asarray(np.add.reduceat(values, firsts, axis=1) if kept.size else values)

    return DaySums(
        numbers.astype(np.int64),
        counts.astype(np.int64),
        by_stack(ln if processing.settings.mean == "geometric" else np.exp(ln)),
        by_stack(np.array([ln[0], ln[0] ** 2])),
        np.array([amplitudes.sum(axis=1), (amplitudes**2).sum(axis=1)]),
        count_flaws(spectra.flaws),
        int(((reasons != "") & (reasons != "flaw")).sum()),
        overruled,
    )
