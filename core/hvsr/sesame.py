"""The criteria of the SESAME guidelines (2004) for a reliable curve and a clear peak."""

from bisect import bisect_right
from dataclasses import dataclass
from typing import Literal

import numpy as np

from ..errors import InputError
from .curve import Hvsr
from .peaks import peak_frequencies

# Table 3: the thresholds ε / f0 and θ, between these values of f0.
_EDGES_HZ = (0.2, 0.5, 1.0, 2.0)
_EPSILON = (0.25, 0.20, 0.15, 0.10, 0.05)
_THETA = (3.0, 2.5, 2.0, 1.78, 1.58)


@dataclass(frozen=True)
class Criterion:
    """It is met if ``value`` is on that ``side`` of the ``threshold``. NaN meets none."""

    value: float
    side: Literal["<", ">"]
    threshold: float

    @property
    def passed(self) -> bool:
        return bool(
            self.value < self.threshold if self.side == "<" else self.value > self.threshold
        )


@dataclass(frozen=True)
class Sesame:
    """The three criteria of ``reliability`` and the six of ``clarity``, in their usual order."""

    reliability: tuple[Criterion, ...]
    clarity: tuple[Criterion, ...]

    @property
    def reliable(self) -> bool:
        return all(criterion.passed for criterion in self.reliability)

    @property
    def clear(self) -> bool:
        return sum(criterion.passed for criterion in self.clarity) >= 5


def sesame(curve: Hvsr) -> Sesame:
    """σ_A is the factor by which the mean curve is multiplied and divided, and σ_f is in Hz."""
    if curve.peak is None:
        raise InputError("The curve has no peak in the range where f0 is sought.")
    f, hv, f0, a0 = curve.frequencies, curve.hv, curve.f0, curve.a0
    window_s, sigma_a, row = (
        curve.processing.window_s,
        np.exp(hv.ln_std),
        bisect_right(_EDGES_HZ, f0),
    )
    shifted = peak_frequencies(np.array([hv.low, hv.high]), f, curve.processing.searched)
    reliability = (
        Criterion(f0, ">", 10 / window_s),
        Criterion(window_s * curve.windows * f0, ">", 200),
        Criterion(float(sigma_a[(f > f0 / 2) & (f < 2 * f0)].max()), "<", 2 if f0 > 0.5 else 3),
    )
    clarity = (
        Criterion(float(hv.mean[(f >= f0 / 4) & (f <= f0)].min()), "<", a0 / 2),
        Criterion(float(hv.mean[(f >= f0) & (f <= 4 * f0)].min()), "<", a0 / 2),
        Criterion(a0, ">", 2),
        Criterion(float(100 * np.abs(shifted / f0 - 1).max()), "<", 5),
        Criterion(curve.f0_std, "<", _EPSILON[row] * f0),
        Criterion(curve.at_peak(sigma_a), "<", _THETA[row]),
    )
    return Sesame(reliability, clarity)
