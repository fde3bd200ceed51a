"""How often noise is significant: ``python -m benchmarks.false_alarms [TRIALS]`` in ``tests/``.

Each trial is 180 days of 2 h stacks with a fifth of the days missing. The level is 5 %.
"""

import sys
from concurrent.futures import ProcessPoolExecutor

import numpy as np
from support.series import red_series

from remezon.core.hvsr import correlate, fit_harmonics, periodogram

NOISES = ((0.1, 0.0), (1.0, 0.0), (2.0, 0.5), (10.0, 0.0), (10.0, 0.3), (40.0, 0.1))
SURROGATES = 199


def rates(seed):
    random, chances = np.random.default_rng(seed), []
    for _ in range(int(sys.argv[1]) if sys.argv[1:] else 500):
        one, two = (red_series(random, 180, 1 / 12, *NOISES[seed]) for _ in range(2))
        tides = fit_harmonics(one, ["M2", "Mf", "Mm"], surrogates=SURROGATES).harmonics
        pairs = correlate(one, two, [13], surrogates=SURROGATES)
        peak = periodogram(one, surrogates=SURROGATES).peaks[0]
        chances.append([each.p for each in (peak, *tides, *pairs)])
    return 100 * (np.array(chances) <= 0.05).mean(axis=0).round(3)


if __name__ == "__main__":
    print("memory (days), white share: a peak; M2, Mf and Mm; r as it is and after 13 days")
    with ProcessPoolExecutor() as pool:
        for noise, found in zip(NOISES, pool.map(rates, range(len(NOISES))), strict=True):
            print(*noise, found, flush=True)
