"""The anti-trigger that finds windows with a transient or a lull."""

import numpy as np

from ..arrays import Float32Array


def extreme_ratios(series: Float32Array, sta_samples: float, lta_samples: float) -> Float32Array:
    """The least and greatest STA/LTA of each window, from detrended samples by channel and window.

    The STA is the mean absolute amplitude of consecutive blocks. A block's LTA is centred on it,
    as far as the window's ends allow.
    """
    size = round(sta_samples)
    count = series.shape[-1] // size
    sta = np.abs(series[..., : count * size]).reshape(*series.shape[:-1], count, size).mean(axis=-1)
    blocks = min(max(round(lta_samples / size), 1), count)
    first = np.clip(np.arange(count) - blocks // 2, 0, count - blocks)
    totals = np.cumsum(np.insert(sta, 0, 0, axis=-1), axis=-1, dtype=float)
    lta = (totals[..., first + blocks] - totals[..., first]) / blocks
    ratio = sta / np.maximum(lta, 1e-30)
    return np.column_stack([ratio.min(axis=(0, 2)), ratio.max(axis=(0, 2))]).astype(np.float32)
