"""The peak of a curve: its highest local maximum. An end of the range is never one."""

import numpy as np
from numpy.typing import NDArray

from ..arrays import FloatArray, IntArray

NO_PEAK = -1


def peak_indices(curves: NDArray[np.floating], searched: slice) -> IntArray:
    """Of each curve along the last axis, or `NO_PEAK`."""
    part = curves[..., searched]
    inner = part[..., 1:-1]
    is_peak = (inner > part[..., :-2]) & (inner >= part[..., 2:])
    highest = np.where(is_peak, inner, -np.inf).argmax(axis=-1) + searched.start + 1
    return np.where(is_peak.any(axis=-1), highest, NO_PEAK)


def peak_frequencies(
    curves: NDArray[np.floating], frequencies: FloatArray, searched: slice
) -> FloatArray:
    """NaN for a curve with no peak."""
    index = peak_indices(curves, searched)
    return np.where(index == NO_PEAK, np.nan, frequencies[index])


def refined_peaks(
    ln_curves: NDArray[np.floating], frequencies: FloatArray, searched: slice
) -> FloatArray:
    """The vertex of a parabola through each peak and its neighbours, in logarithms of both axes."""
    index = peak_indices(ln_curves, searched)
    rows = np.flatnonzero(index != NO_PEAK)
    before, top, after = (ln_curves[rows, index[rows] + k].astype(float) for k in (-1, 0, 1))
    steps = 0.5 * (before - after) / (before - 2 * top + after)
    found = np.full(len(index), np.nan)
    found[rows] = frequencies[index[rows]] * (frequencies[1] / frequencies[0]) ** steps
    return found
