"""Earthquake rates that release a given moment rate (Peña Raddatz, 2021, section 3.6.2)."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import FloatArray

BIN_WIDTH = 0.1

_D = 1.5 * math.log(10)


class MagnitudeRates(NamedTuple):
    """Magnitudes, and the number of earthquakes a year at each."""

    magnitudes: FloatArray
    rates_yr: FloatArray


def moment_nm(magnitude: ArrayLike) -> FloatArray:
    """Seismic moment (Hanks and Kanamori, 1979)."""
    return np.asarray(10 ** (1.5 * np.asarray(magnitude) + 9.05))


def characteristic(moment_rate_nm_yr: float, mmax: float) -> MagnitudeRates:
    """Every earthquake has the maximum magnitude (Eq. 11)."""
    magnitudes = np.array([mmax])
    return MagnitudeRates(magnitudes, moment_rate_nm_yr / moment_nm(magnitudes))


def gutenberg_richter(
    moment_rate_nm_yr: float, mmin: float, mmax: float, beta: float, bin_width: float = BIN_WIDTH
) -> MagnitudeRates:
    """An exponential distribution truncated at both ends (Eq. 14), in equal bins.

    ``beta`` is the b-value times ln 10. No bin is wider than ``bin_width``. A fault too small to
    reach ``mmin`` has only its characteristic earthquake, which is the limit of the formula.
    """
    if mmax <= mmin + 1e-6:
        return characteristic(moment_rate_nm_yr, mmax)
    edges = np.linspace(mmin, mmax, math.ceil((mmax - mmin) / bin_width - 1e-9) + 1)
    survival = np.exp(-beta * edges)
    released = survival * moment_nm(edges)
    scale = moment_rate_nm_yr * (_D - beta) / (beta * (released[-1] - released[0]))
    return MagnitudeRates((edges[:-1] + edges[1:]) / 2, -scale * np.diff(survival))
