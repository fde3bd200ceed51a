"""Magnitudes in bins, as whole numbers of bin widths, so that no comparison depends on rounding."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import FloatArray, IntArray
from ..errors import InputError, require_range
from ..messages import Message

_SLACK = 1e-7  # 4.35 / 0.1 is a little under 43.5


def bin_numbers(magnitudes: ArrayLike, bin_width: float) -> IntArray:
    """The nearest multiple of the width, with halves upwards. Missing magnitudes are dropped."""
    require_range(Message("The bin width"), bin_width, 0.001, 1)
    known = np.asarray(magnitudes, dtype=float)
    known = known[~np.isnan(known)]
    for extreme in (known.min(initial=0), known.max(initial=0)):
        require_range(Message("The magnitude"), extreme, -10, 20)
    return np.asarray(np.floor(known / bin_width + 0.5 + _SLACK), np.int64)


def first_bin(mc: float, bin_width: float) -> int:
    """The lowest bin whose centre is at or above ``mc``."""
    require_range(Message("The bin width"), bin_width, 0.001, 1)
    require_range(Message("Mc"), mc, -10, 12)
    return int(np.ceil(mc / bin_width - _SLACK))


def at_or_above(magnitudes: FloatArray, mc: float, bin_width: float) -> np.ndarray:
    return magnitudes / bin_width + 0.5 + _SLACK >= first_bin(mc, bin_width)


@dataclass(frozen=True, eq=False)
class Histogram:
    """``counts[0]`` is that of the bin numbered ``first``."""

    first: int
    counts: IntArray
    bin_width: float

    @classmethod
    def of(cls, magnitudes: ArrayLike, bin_width: float) -> "Histogram":
        bins = bin_numbers(magnitudes, bin_width)
        if not bins.size:
            raise InputError("None of the selected events has a magnitude.")
        return cls(int(bins.min()), np.bincount(bins - bins.min()), bin_width)

    @property
    def magnitudes(self) -> FloatArray:
        return np.asarray((self.first + np.arange(len(self.counts))) * self.bin_width).round(9)

    @property
    def cumulative(self) -> IntArray:
        """The number of events at or above each bin."""
        return self.counts[::-1].cumsum()[::-1]
