"""What an inventory says of one channel during one epoch."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ..arrays import FloatArray


@dataclass(frozen=True, eq=False, kw_only=True)
class Response:
    """Counts for a metre a second, tabulated against frequency. ``phase`` is unwrapped."""

    channel: str
    start: float
    end: float
    frequencies: FloatArray
    amplitude: FloatArray
    phase: FloatArray
    sensitivity: float
    azimuth: float | None
    place: tuple[float, float]

    def at(self, frequencies: FloatArray) -> NDArray[np.complex128]:
        x, known = np.log(frequencies), np.log(self.frequencies)
        ln_amplitude = np.interp(x, known, np.log(self.amplitude))
        return np.asarray(np.exp(ln_amplitude + 1j * np.interp(x, known, self.phase)))

    def identity(self) -> tuple[object, ...]:
        """What a result depends on, for its key in the cache."""
        return self.start, self.end, self.frequencies, self.amplitude, self.phase
