"""Whether a group of events behaves as a mainshock sequence or as a swarm, and the figures for it.

A swarm has no dominant event and no decay (Holtkamp and Brudzinski, 2011). The thresholds here are
conventions, so the figures are always shown with the word.
"""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from ..messages import N_
from .events import YEAR_DAYS, days, in_time_order, moments_nm, values

MAINSHOCK, SWARM = N_("mainshock sequence"), N_("swarm")
AFTERSHOCKS = N_("aftershocks")  # a decay with no dominant event, which the catalogue may lack
PERSISTENT, UNCLEAR = N_("persistent"), N_("unclear")

FEWEST_EVENTS = 10
DOMINANT_SHARE = 0.5
DECAYING_SHARE = 0.25
OPENING_SHARE = 0.1
LONGEST_SWARM_DAYS = 2 * YEAR_DAYS


@dataclass(frozen=True)
class Character:
    """``moment_share`` is the largest event's, and ``magnitude_gap`` its lead over the next.

    ``before_share`` of the events precede it. Of those that follow it, ``early_share`` fall in the
    first tenth of the time that is left: about 0.1 at a steady rate, and most under Omori's law.
    ``active_days`` holds the middle 80 % of the events.
    """

    word: str
    moment_share: float = np.nan
    magnitude_gap: float = np.nan
    before_share: float = np.nan
    early_share: float = np.nan
    active_days: float = np.nan


def character_of(events: pd.DataFrame) -> Character:
    order = in_time_order(events)
    time, magnitudes = days(events)[order], values(events, "magnitude")[order]
    active_days = float(np.ptp(np.percentile(time, [10, 90])))
    if np.isfinite(magnitudes).sum() < FEWEST_EVENTS:
        return Character(UNCLEAR, active_days=active_days)
    largest, moments = int(np.nanargmax(magnitudes)), moments_nm(magnitudes)
    share, after = moments[largest] / moments.sum(), time[largest + 1 :] - time[largest]
    early = (after <= after[-1] / 10).mean() if len(after) >= FEWEST_EVENTS / 2 else np.nan
    if share >= DOMINANT_SHARE and early >= DECAYING_SHARE:
        word = MAINSHOCK
    elif early >= DECAYING_SHARE and largest <= OPENING_SHARE * len(time):
        word = AFTERSHOCKS
    elif active_days > LONGEST_SWARM_DAYS:
        word = PERSISTENT
    else:
        word = SWARM if share < DOMINANT_SHARE else UNCLEAR
    gap = magnitudes[largest] - np.nanmax(np.delete(magnitudes, largest))
    return Character(word, *map(float, (share, gap, largest / len(time), early, active_days)))
