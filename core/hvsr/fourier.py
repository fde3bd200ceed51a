"""The Fourier spectra of a recording's windows, a few at a time and in single precision."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np
import scipy.fft
from numpy.typing import NDArray

from ..arrays import Float32Array, FloatArray, IntArray
from ..messages import Message
from ..waveforms.recording import Channel, Recording
from .settings import Processing
from .sta_lta import extreme_ratios
from .windows import Cut, Flaw, Windows, cut, is_still

BATCH_VALUES = 2**18  # of one channel's padded windows, which then stay in the processor's cache
# A channel's samples in memory at once: few if its files can be read in parts, since the same
# memory is then used again, and otherwise as many as a day has at 250 a second.
FEW_SAMPLES, MANY_SAMPLES = 1_150_000, 22_000_000


@dataclass(frozen=True, eq=False)
class Batch:
    """Spectra by channel, window and bin. Times ``unit``, they are in the recording's unit × s."""

    rows: IntArray
    spectra: NDArray[np.complex64]
    unit: float


class Transform:
    """Yields batches, and fills in ``flaws``, the STA/LTA ``ratios`` and the files' ``problems``.

    A window with a flaw in any channel is in no batch. Unless ``strict``, a channel may be
    constant in a part of a window, as the padding of an earthquake record is.
    """

    def __init__(
        self,
        recording: Recording,
        windows: Windows,
        processing: Processing,
        bins: slice,
        strict: bool,
    ) -> None:
        self._recording, self._windows, self._processing = recording, windows, processing
        self._bins, self._strict = bins, strict
        self._divisors: dict[tuple[str, int], NDArray[np.complex128]] = {}
        self.flaws = np.zeros((3, len(windows)), np.int64)
        self.ratios = np.ones((len(windows), 2), np.float32)
        self.problems: list[Message] = []

    def __iter__(self) -> Iterator[Batch]:
        # Once glibc has freed a block this large, it keeps smaller ones for reuse. Otherwise each
        # batch gets new pages from the system, which is a fifth of the time.
        np.empty(31 * 2**20, np.uint8)
        windows, rate = self._windows, self._recording.rate
        pieces = (piece for channel in self._recording.channels for piece in channel.pieces)
        most = FEW_SAMPLES if all(piece.header.in_parts for piece in pieces) else MANY_SAMPLES
        load = ((windows.starts - windows.starts[0]) * rate // most).astype(int)
        for rows in np.split(np.arange(len(windows)), np.flatnonzero(np.diff(load)) + 1):
            yield from self._batches(rows)

    def _batches(self, rows: IntArray) -> Iterator[Batch]:
        recording, windows, size = self._recording, self._windows[rows], self._processing.fft_length
        loaded, problems = recording.load(windows.span(recording.rate))
        self.problems += problems
        cuts = [cut(channel, windows, recording.rate) for channel in loaded]
        epochs = np.array([_epochs(c, windows, recording.rate) for c in recording.channels])
        self.flaws[:, rows] = np.where(epochs < 0, Flaw.NO_RESPONSE, [c.flaws for c in cuts])
        sound = np.flatnonzero(~self.flaws[:, rows].any(axis=0))
        kinds, most = np.vstack([windows.lengths, epochs])[:, sound], max(BATCH_VALUES // size, 1)
        for kind in np.unique(kinds, axis=1).T:
            alike = sound[(kind == kinds.T).all(axis=1)]
            padded = np.zeros((3, min(most, len(alike)), size), np.float32)
            for part in (alike[i : i + most] for i in range(0, len(alike), most)):
                batch = self._batch(cuts, part, rows[part], padded[:, : len(part)], kind)
                if batch.rows.size:
                    yield batch

    def _batch(
        self,
        cuts: Sequence[Cut],
        part: IntArray,
        rows: IntArray,
        padded: Float32Array,
        kind: IntArray,
    ) -> Batch:
        length, *epochs = map(int, kind)
        settings, rate = self._processing.settings, self._recording.rate
        series, units = padded[..., :length], np.ones((3, len(rows)))
        for c, channel in enumerate(cuts):
            units[c] = _centre([channel.samples[row] for row in part], series[c])
            still = is_still(series[c], self._strict)
            self.flaws[c, rows] = np.where(
                np.isnan(units[c]), Flaw.NOT_A_NUMBER, still * Flaw.STILL
            )
        line, taper = _shapes(length, settings.taper)
        series -= (series @ line.T) @ line
        if settings.reject_sta_lta:
            self.ratios[rows] = extreme_ratios(series, settings.sta * rate, settings.lta * rate)
        series *= taper
        spectra = scipy.fft.rfft(padded)[..., self._bins]
        if not (sound := ~self.flaws[:, rows].any(axis=0)).all():
            rows, spectra, units = rows[sound], spectra[:, sound], units[:, sound]
        factors = units[..., None]
        if self._recording.channels[0].responses:
            factors = (
                factors / np.array([self._divisor(*pair) for pair in enumerate(epochs)])[:, None]
            )
        unit = float(np.abs(factors[..., factors.shape[-1] // 2]).max(initial=0)) or 1
        if (factors != unit).any():
            spectra = spectra * (factors / unit).astype(np.complex64)
        return Batch(rows, spectra, unit / rate)

    def _divisor(self, index: int, epoch: int) -> NDArray[np.complex128]:
        channel = self._recording.channels[index]
        if (channel.name, epoch) not in self._divisors:
            step = self._recording.rate / self._processing.fft_length
            hertz = np.arange(self._bins.start, self._bins.stop, dtype=np.float64) * step
            self._divisors[channel.name, epoch] = channel.responses[epoch].at(hertz)
        return self._divisors[channel.name, epoch]


def _centre(windows: Sequence[Any], out: Float32Array) -> FloatArray:
    """Take off each one's first sample before precision is lost, and return each one's unit."""
    if all(window.dtype == np.int32 and abs(int(window[0])) < 2**30 for window in windows):
        for window, row in zip(windows, out, strict=True):
            np.subtract(window, window[0], out=row, casting="unsafe")
        return np.ones(len(windows))
    rows = np.array(windows)
    rows = rows if rows.dtype.kind == "f" else rows.astype(float)
    with np.errstate(all="ignore"):
        rows -= rows[:, :1].copy()
        size = np.maximum(rows.max(axis=1), -rows.min(axis=1)).astype(float)
        units = np.where(
            (size > 1e9) | ((size < 1e-9) & (size > 0)), size, 1
        )  # so that squares fit
        out[:] = rows if (units == 1).all() else rows / units[:, None]
    out[~np.isfinite(size)] = 0
    return np.where(np.isfinite(size), units, np.nan)


def _epochs(channel: Channel, windows: Windows, rate: float) -> IntArray:
    """Which response holds for the whole of each window, or −1."""
    found = np.full(len(windows), -1 if channel.responses else 0)
    ends = windows.starts + (windows.lengths - 1) / rate
    for i, response in enumerate(channel.responses):  # an epoch often ends at 23:59:59
        found[(windows.starts >= response.start - 1) & (ends <= response.end + 1)] = i
    return found


@lru_cache(maxsize=4)
def _shapes(length: int, tapered: float) -> tuple[Float32Array, Float32Array]:
    """An orthonormal basis of straight lines, and Tukey's window."""
    x: FloatArray = np.linspace(-1, 1, length)
    line = np.array([np.full(length, length**-0.5), x / np.linalg.norm(x)])
    rise = np.minimum((1 - np.abs(x)) / tapered, 1) if tapered else np.ones(length)
    return line.astype(np.float32), (0.5 - 0.5 * np.cos(np.pi * rise)).astype(np.float32)
