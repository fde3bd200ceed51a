"""Six months of seeded ambient noise, whose H/V has a known resonance, tides and tremor."""

import hashlib
from dataclasses import dataclass, replace
from functools import cache

import numpy as np
import scipy.fft

from ..arrays import FloatArray
from ..waveforms.traces import DAY_S, Contents, Span, Trace
from .tides import TIDES

RATE = 10.0
FIRST_DAY = 14_610  # 2010-01-01
DAYS = 184
BLOCK_S = 600  # the noise is stationary for this long
TREMOR_EPISODES = 9


@dataclass(frozen=True)
class Site:
    """H/V at f0 is a0 × (1 + Σ amplitude cos(2π days / period) + drift), until tremor lowers it.

    ``tides`` has periods in days and amplitudes. ``drift`` is the deviation of a red noise, and
    ``tremor`` scales how strongly the episodes are felt. ``missing`` are days with no file.
    """

    name: str
    seed: int
    f0: float
    a0: float
    tides: tuple[tuple[float, float], ...] = ()
    drift: float = 0.0
    tremor: float = 0.0
    missing: tuple[int, ...] = ()
    days: int = DAYS

    def sources(self) -> list["SyntheticDay"]:
        return [SyntheticDay(self, day) for day in range(self.days) if day not in self.missing]


_FELT = ((TIDES["Mm"], 0.10), (TIDES["Mf"], 0.05), (TIDES["M2"], 0.04))
SITES = (
    Site("SYN1", 1, 2.0, 6.0, _FELT, 0.025, 2.5, (*range(58, 65), 131, 132)),
    Site("SYN2", 2, 1.6, 5.0, _FELT, 0.035, 1.5, (*range(6), *range(100, 104))),
    Site("SYN3", 4, 2.6, 4.0, (), 0.04, 0.0, (*range(170, DAYS),)),
)


@dataclass(frozen=True)
class SyntheticDay:
    """Stands for a day file of three channels."""

    site: Site
    day: int

    @property
    def name(self) -> str:
        return f"{self.site.name} {self.day + 1}"

    def stamp(self) -> str:
        return repr(self)

    def digest(self) -> str:
        return hashlib.sha256(self.stamp().encode()).hexdigest()

    def headers(self) -> Contents:
        start, count = float((FIRST_DAY + self.day) * DAY_S), round(DAY_S * RATE)
        return Contents(
            tuple(
                Trace(station=self.site.name, code=code, start=start, rate=RATE, count=count)
                for code in ("BHZ", "BH1", "BH2")
            )
        )

    def read(self, span: Span) -> Contents:
        pairs = zip(self.headers().traces, _samples(self.site, self.day), strict=True)
        return Contents(tuple(replace(header, samples=samples) for header, samples in pairs))


@cache
def tremor_times() -> FloatArray:
    """When each burst of tremor begins, in days since 1970. Bursts come in episodes."""
    random = np.random.default_rng(2019)
    centres = (
        (np.arange(TREMOR_EPISODES) + random.uniform(0.1, 0.9, TREMOR_EPISODES))
        * DAYS
        / TREMOR_EPISODES
    )
    bursts = [
        random.normal(day, random.uniform(0.3, 0.8), random.integers(30, 110)) for day in centres
    ]
    times = np.concatenate([*bursts, random.uniform(0, DAYS, 60)])
    return np.asarray(FIRST_DAY + np.sort(times[(times > 0) & (times < DAYS)]))


def _samples(site: Site, day: int) -> np.ndarray:
    """Gaussian noise by Z, H1 and H2, shaped a block at a time in the frequency domain."""
    blocks, size = DAY_S // BLOCK_S, round(BLOCK_S * RATE)
    days, f = day + (np.arange(blocks) + 0.5) / blocks, np.fft.rfftfreq(size, 1 / RATE)[1:]
    level = 1 + site.drift * np.interp(days, *_drift(site.seed, site.days))
    level += sum(amplitude * np.cos(2 * np.pi * days / period) for period, amplitude in site.tides)
    resonance = 1 / (1 + (np.log(f / site.f0) / 0.22) ** 2)
    lean = np.array([1 + 0.25 * resonance, 1 - 0.25 * resonance])  # the resonance favours H1
    horizontal = (1 + (site.a0 - 1) * resonance) ** 2 * lean
    bursts = np.histogram(tremor_times() - FIRST_DAY, blocks, (day, day + 1))[0]
    tremor = site.tremor * bursts[:, None] * np.exp(-((np.log(f / 2) / 0.7) ** 2))
    power = np.ones((3, blocks, len(f)), np.float32)
    power[1:] = horizontal[:, None].astype(np.float32) * (level[:, None] ** 2).astype(np.float32)
    power += tremor.astype(np.float32)  # alike on all three components, so it draws H/V towards one
    random = np.random.default_rng([site.seed, day])
    spectrum = np.zeros((3, blocks, len(f) + 1), np.complex64)
    # Uniform draws are five times as quick, and thousands of them sum to Gaussian samples.
    spectrum[..., 1:] = (random.random((3, blocks, 2 * len(f)), np.float32) - 0.5).view(
        np.complex64
    )
    spectrum[..., 1:] *= np.sqrt(power / (0.2 + f).astype(np.float32))
    return np.asarray(scipy.fft.irfft(spectrum, size, norm="ortho").reshape(3, -1))


@cache
def _drift(seed: int, days: int) -> tuple[FloatArray, FloatArray]:
    """Red noise of unit variance, with a memory of two days, four times a day."""
    values, keep = np.random.default_rng(seed).standard_normal(4 * days + 1), np.exp(-1 / 8)
    for i in range(1, len(values)):
        values[i] = keep * values[i - 1] + np.sqrt(1 - keep**2) * values[i]
    return np.arange(len(values)) / 4, values
