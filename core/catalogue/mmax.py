"""Mmax from the largest magnitude seen (Kijko and Sellevoll, 1989; Kijko, 2004)."""

from typing import NamedTuple

import numpy as np

from .gutenberg_richter import LN10

FURTHEST = 3.0  # above the largest event. A solution beyond this is no bound.


class MaximumMagnitude(NamedTuple):
    mmax: float
    std: float


def kijko_sellevoll(
    largest: float, n: float, b: float, lowest: float, largest_std: float = 0.2
) -> MaximumMagnitude | None:
    """The Mmax at which the expected largest of ``n`` events above ``lowest`` is the one seen.

    Mmax = largest + ∫ F(m)ⁿ dm from ``lowest`` to Mmax, where F is the Gutenberg-Richter law cut at
    Mmax. There is no solution, and so None, where the largest event is as large as a law with no
    bound would lead one to expect.
    """
    from scipy.integrate import quad
    from scipy.optimize import brentq

    beta = b * LN10

    def shortfall(mmax: float) -> float:
        whole = -np.expm1(-beta * (mmax - lowest))

        def all_below(m: float) -> float:
            return float((-np.expm1(-beta * (m - lowest)) / whole) ** n)

        # Below this, Fⁿ is under e⁻⁴⁰.
        start = max(lowest, lowest - np.log(1 - whole + 40 * whole / n) / beta)
        return float(largest + quad(all_below, start, mmax)[0] - mmax)

    if largest <= lowest or shortfall(largest + FURTHEST) > 0:
        return None
    mmax = float(brentq(shortfall, largest, largest + FURTHEST, xtol=1e-8))
    return MaximumMagnitude(mmax, float(np.hypot(largest_std, mmax - largest)))
