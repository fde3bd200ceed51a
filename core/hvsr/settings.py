"""How a recording becomes H/V curves. The defaults are those of hvsrpy and Geopsy."""

from dataclasses import dataclass, replace

import numpy as np

from .. import limits
from ..arrays import FloatArray
from ..errors import InputError, require_range
from ..messages import Message
from ..options import normalise, option
from ..waveforms.recording import Recording

# The default, least and greatest bandwidth of each smoothing window.
BANDWIDTHS = {"konno-ohmachi": (40, 5, 500), "triangular": (10, 1, 60), "parzen": (0.3, 0.001, 20)}
COMBINATIONS = ("quadratic", "geometric", "arithmetic", "total", "maximum")
USUAL_FFT = 32_768
USABLE_BAND = 0.4  # of the sampling rate; above it, a recorder's anti-alias filter cuts in
LEAST_WINDOW_SAMPLES = 16


@dataclass(frozen=True, kw_only=True)
class HvsrSettings:
    """What is left as None depends on the recording, and `fitted_to` fills it in."""

    window: float | None = option(None, "its length (default: 60, or 120 for hvgram)", "S")
    fmin: float | None = option(None, "default: 0.2, or 1 for hvgram; less at a low rate", "HZ")
    fmax: float | None = option(None, "default: 20, or 11 for hvgram; less at a low rate", "HZ")
    frequencies: float | None = option(None, "how many (default: 256, or 128 for hvgram)", "N")
    peak_range: tuple[float, ...] = option((), "where f0 is sought (default: the band)", "HZ,HZ")
    taper: float = option(0.1, "the tapered share of a Tukey window; 1 is Hann's", "SHARE")
    padding: float | None = option(None, f"the shortest FFT (default: {USUAL_FFT})", "SAMPLES")
    smoothing: str = option("konno-ohmachi", "the smoothing window", choices=BANDWIDTHS)
    bandwidth: float | None = option(
        None, "Konno-Ohmachi's b (default: 40), a triangle's % (10) or Parzen's Hz (0.3)", "X"
    )
    combine: str = option("quadratic", "how the horizontals become one", choices=COMBINATIONS)
    smooth_first: bool = option(False, "smooth each horizontal before they are combined")
    mean: str = option("geometric", "over the windows", choices=("geometric", "arithmetic"))
    reject: bool = option(False, "reject windows by their own f0, as in Cox et al. (2020)")
    cox_n: float = option(2.0, "the standard deviations that rule allows", "N")
    reject_sigma: bool = option(False, "reject curves outside the mean + 3 σ and the mean − 2 σ")
    sigma_share: float = option(0.05, "the share of the band where a curve may be outside", "SHARE")
    reject_sta_lta: bool = option(False, "reject windows with a transient, by STA/LTA")
    sta: float = option(1.0, "the short-term average", "S")
    lta: float = option(30.0, "the long-term average", "S")
    min_ratio: float = option(0.2, "the least STA/LTA that is kept", "X")
    max_ratio: float = option(2.5, "the greatest STA/LTA that is kept", "X")

    def __post_init__(self) -> None:
        normalise(self)
        _, narrowest, widest = BANDWIDTHS[self.smoothing]
        for quantity, value, low, high in (
            (Message("The window (s)"), self.window, 0.1, 21_600),
            (Message("The lowest frequency (Hz)"), self.fmin, 1e-4, 1e4),
            (Message("The highest frequency (Hz)"), self.fmax, 1e-4, 1e4),
            (Message("The number of frequencies"), self.frequencies, 8, limits.FREQUENCIES),
            (Message("The taper"), self.taper, 0, 1),
            (Message("The padding"), self.padding, 0, limits.WINDOW_SAMPLES),
            (Message("The smoothing bandwidth"), self.bandwidth, narrowest, widest),
            (Message("The number of standard deviations"), self.cox_n, 0.01, 10),
            (Message("The share of the band"), self.sigma_share, 0, 1),
            (Message("The short-term average (s)"), self.sta, 0.001, 3_600),
            (Message("The long-term average (s)"), self.lta, self.sta, 21_600),
            (Message("The least STA/LTA"), self.min_ratio, 0, 1),
            (Message("The greatest STA/LTA"), self.max_ratio, 1, 1_000),
        ):
            if value is not None:
                require_range(quantity, value, low, high)
        require_band(self.peak_range)

    def fitted_to(self, recording: Recording, for_gram: bool = False) -> "Processing":
        """Fill in the defaults, and refuse what the sampling rate does not allow."""
        rate, window = recording.rate, self.window or (120 if for_gram else 60)
        study = for_gram and rate >= 25 and (self.fmax or 11) >= 11
        fmax = self.fmax or (11 if study else min(20, USABLE_BAND * rate))
        lowest = 1 if study else min(0.2, max(fmax / 40, 5 / window))
        fmin = self.fmin or float(f"{max(lowest, 2 / window):.3g}")
        if max(fmin, fmax) > rate / 2:
            raise InputError(
                "{frequency:g} Hz is above the Nyquist frequency of {channel}, which is "
                "{nyquist:g} Hz at {rate:g} samples a second.",
                frequency=max(fmin, fmax),
                channel=recording.channels[0].name,
                nyquist=rate / 2,
                rate=rate,
            )
        if not LEAST_WINDOW_SAMPLES <= (samples := round(window * rate)) < limits.WINDOW_SAMPLES:
            raise InputError(
                "A window of {window:g} s has {count} samples of {channel}. It needs {least} to "
                "{most}.",
                window=window,
                count=samples,
                channel=recording.channels[0].name,
                least=LEAST_WINDOW_SAMPLES,
                most=limits.WINDOW_SAMPLES,
            )
        require_band((fmin, fmax))
        if fmin * window < 1 - 1e-9:
            raise InputError(
                "A window of {window:g} s holds less than one cycle at {fmin:g} Hz. Lengthen it, "
                "or "
                "raise the lowest frequency.",
                window=window,
                fmin=fmin,
            )
        if self.reject_sta_lta and not 1 <= self.sta * rate <= samples / 2:
            raise InputError("The short-term average must be between one sample and half a window.")
        grid = np.geomspace(fmin, fmax, round(self.frequencies or (128 if for_gram else 256)))
        padding = USUAL_FFT if self.padding is None else self.padding
        return Processing(
            settings=replace(self, bandwidth=self.bandwidth or BANDWIDTHS[self.smoothing][0]),
            rate=rate,
            samples=samples,
            fft_length=1 << max(samples + 1, int(padding) - 1).bit_length(),
            frequencies=grid,
            searched=_searched(grid, self.peak_range),
        )


@dataclass(frozen=True, eq=False, kw_only=True)
class Processing:
    """Settings as they apply to one recording. A window has ``samples`` intervals.

    ``searched`` are the frequencies among which a peak is sought.
    """

    settings: HvsrSettings
    rate: float
    samples: int
    fft_length: int
    frequencies: FloatArray
    searched: slice

    @property
    def window_s(self) -> float:
        return self.samples / self.rate

    def spectra_identity(self) -> tuple[object, ...]:
        """What a window's spectra depend on, for their key in the cache."""
        given = self.settings
        trigger = given.reject_sta_lta and (given.sta, given.lta)
        smoothing = given.smoothing, float(given.bandwidth or 0), given.combine, given.smooth_first
        return self.samples, self.fft_length, self.frequencies, given.taper, smoothing, trigger


def require_band(band: tuple[float, ...]) -> None:
    if band and not (len(band) == 2 and 0 < band[0] < band[1]):
        raise InputError(
            "A band is a lower and a higher frequency, not {band}.",
            band=", ".join(f"{edge:g}" for edge in band),
        )


def _searched(grid: FloatArray, band: tuple[float, ...]) -> slice:
    """As in hvsrpy, from the frequency nearest to the lower edge up to that nearest the upper."""
    first, stop = (int(np.abs(grid - edge).argmin()) for edge in band) if band else (0, len(grid))
    if stop - first < 3:
        raise InputError(
            "The range in which f0 is sought holds too little of the band, {low:g} to {high:g} Hz.",
            low=grid[0],
            high=grid[-1],
        )
    return slice(first, stop)
