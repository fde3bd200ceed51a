"""Seeded series of red noise, with whole days missing."""

import numpy as np
from scipy.signal import lfilter

from remezon.core.hvsr import Series


def red_series(random, days, step, memory_days, floor=0.0, missing=0.2):
    """Unit variance, of which a share is white."""
    size, keep = round(days / step), np.exp(-step / memory_days)
    kicks = random.standard_normal(size) * np.append(1, np.full(size - 1, np.sqrt(1 - keep**2)))
    values = np.sqrt(1 - floor) * lfilter([1], [1, -keep], kicks)
    values += np.sqrt(floor) * random.standard_normal(size)
    gone = random.choice(days, round(missing * days), replace=False)
    values[np.isin(np.floor(np.arange(size) * step + 1e-9), gone)] = np.nan
    return Series(0.0, step, values)
