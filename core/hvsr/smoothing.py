"""Smoothing spectra onto a set of frequencies, as a product with a banded matrix."""

from dataclasses import dataclass

import numpy as np

from ..arrays import Float32Array, FloatArray
from ..errors import InputError
from .settings import Processing

BLOCK = 16  # frequencies whose weights are one dense matrix
MOST_WEIGHTS = 50_000_000


def konno_ohmachi(frequency: FloatArray, centre: FloatArray, b: float) -> FloatArray:
    """(sin x / x)⁴ with x = b log10(f / fc) (Konno and Ohmachi, 1998)."""
    return _sinc_to_the_fourth(b * (np.log10(frequency) - np.log10(centre)))


def triangular(frequency: FloatArray, centre: FloatArray, percent: float) -> FloatArray:
    """Falls to zero at that percentage of the centre frequency, on each side."""
    return np.asarray(1 - np.abs(frequency / centre - 1) / (percent / 100))


def parzen(frequency: FloatArray, centre: FloatArray, hertz: float) -> FloatArray:
    """(sin x / x)⁴ with x = 280 π (f − fc) / (302 × bandwidth)."""
    return _sinc_to_the_fourth(280 * np.pi / 302 * (frequency - centre) / hertz)


def _sinc_to_the_fourth(x: FloatArray) -> FloatArray:
    angle = np.maximum(np.abs(x.astype(np.float32)), 1e-9)
    return np.asarray(np.square(np.square(np.sin(angle) / angle)))


_WINDOWS = {"konno-ohmachi": konno_ohmachi, "triangular": triangular, "parzen": parzen}


@dataclass(frozen=True)
class Smoother:
    """Takes only the FFT ``bins`` that have a weight. ``blocks`` are the matrix's dense parts."""

    bins: slice
    blocks: tuple[tuple[slice, Float32Array], ...]

    @classmethod
    def of(cls, processing: Processing) -> "Smoother":
        settings, centres = processing.settings, processing.frequencies
        step, width = processing.rate / processing.fft_length, settings.bandwidth or 0
        edges = np.array(_reach(settings.smoothing, centres, width)) / step
        low = np.maximum(np.ceil(edges[0]), 1).astype(int)
        high = np.minimum(np.floor(edges[1]), processing.fft_length // 2).astype(int)
        nearest = np.maximum(np.rint(centres / step), 1).astype(int)  # for a window between bins
        low, high = np.minimum(low, nearest), np.maximum(high, nearest)
        if (high - low).sum() > MOST_WEIGHTS:
            raise InputError("Smoothing would take too much memory. Use fewer frequencies.")
        blocks = []
        for rows in (slice(i, i + BLOCK) for i in range(0, len(centres), BLOCK)):
            bins = np.arange(low[rows].min(), high[rows].max() + 1)[:, None]
            weights = _WINDOWS[settings.smoothing](bins * step, centres[rows], width)
            weights = np.maximum(weights, 1e-9) * ((bins >= low[rows]) & (bins <= high[rows]))
            taken = slice(bins[0, 0] - low.min(), bins[-1, 0] + 1 - low.min())
            blocks.append((taken, (weights / weights.sum(axis=0)).astype(np.float32)))
        return cls(slice(int(low.min()), int(high.max()) + 1), tuple(blocks))

    def __call__(self, amplitudes: Float32Array) -> Float32Array:
        """Along the last axis."""
        rows = amplitudes.reshape(-1, amplitudes.shape[-1])
        smooth = np.hstack([rows[:, taken] @ weights for taken, weights in self.blocks])
        return smooth.reshape(*amplitudes.shape[:-1], -1)


def _reach(kind: str, centre: FloatArray, width: float) -> tuple[FloatArray, FloatArray]:
    """Konno and Ohmachi's window is cut at |x| = 3, and the others at their first zero."""
    if kind == "konno-ohmachi":
        return centre / 10 ** (3 / width), centre * 10 ** (3 / width)
    half = centre * width / 100 if kind == "triangular" else width * 302 / 280
    return centre - half, centre + half
