"""The mean and the spread of curves that are held as logarithms."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..arrays import FloatArray


class Average(NamedTuple):
    """``ln_std`` is the sample standard deviation of the logarithms, and NaN for one curve."""

    mean: FloatArray
    ln_std: FloatArray

    @property
    def low(self) -> FloatArray:
        return self.mean / np.exp(self.ln_std)

    @property
    def high(self) -> FloatArray:
        return self.mean * np.exp(self.ln_std)


def mean_of(ln_curves: NDArray[np.floating], kind: str) -> FloatArray:
    """The geometric or arithmetic mean along the first axis."""
    if kind == "geometric":
        return np.asarray(np.exp(ln_curves.mean(axis=0, dtype=float)))
    return np.asarray(np.exp(ln_curves, dtype=float).mean(axis=0))


def average(ln_curves: NDArray[np.floating], kind: str = "geometric") -> Average:
    if len(ln_curves) < 2:
        mean = mean_of(ln_curves, kind) if len(ln_curves) else np.full(ln_curves.shape[1:], np.nan)
        return Average(mean, mean * np.nan)
    return Average(mean_of(ln_curves, kind), ln_curves.std(axis=0, ddof=1, dtype=float))
