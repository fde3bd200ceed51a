"""Hazard at one place: its curves, its uniform hazard spectrum and each fault's share."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from ..arrays import Float32Array, FloatArray
from ..messages import Message
from ..parallel import Execution
from ..sites import Sites
from .curves import hazard_notes, require_faults
from .exceedance import LEVEL_COUNT, levels_g, motion_at_rate
from .fault import Fault
from .fault_curves import fault_curves
from .ground_motion import MODELS
from .maps import weighted_mean
from .ranges import Demand
from .settings import SPECTRUM_PERIODS_S, HazardSettings


@dataclass(frozen=True, eq=False)
class SiteHazard:
    """Everything known at a place, for any return period.

    The rates are by fault, model, period and level, and NaN at periods that a model lacks.
    """

    settings: HazardSettings
    _fault_names: tuple[str, ...]
    _periods_s: tuple[float, ...]
    _rates_yr: Float32Array
    _demands: tuple[Demand, ...]

    def curves(self) -> pd.DataFrame:
        """Annual rates of exceeding ``level_g`` in the settings' measure: mean, and by model."""
        period = self._periods_s.index(self.settings.period_s)
        columns = dict(zip(self._curve_names, self._total[:, period], strict=True))
        mean = columns.pop("mean_curve")
        return pd.DataFrame({"level_g": self._levels, "mean_curve": mean, **columns})

    def spectrum(self, return_period_yr: float) -> pd.DataFrame:
        """Motion in g by ``period_s``, with the columns of a map. A model's gaps are NaN."""
        motion = np.array(
            [self._motions(i, return_period_yr) for i in range(len(self._periods_s))]
        ).T
        return pd.DataFrame(
            {
                "period_s": self._periods_s,
                "mean": weighted_mean(motion[:-1], self.settings.shares),
                "mean_curve": motion[-1],
                **dict(zip(self.settings.models, motion[:-1], strict=True)),
            }
        )

    def shares(self, return_period_yr: float) -> pd.DataFrame:
        """Each fault's ``share`` of the exceedances of the mean curve's motion, largest first."""
        period = self._periods_s.index(self.settings.period_s)
        motion = self._motions(period, return_period_yr)[-1]
        curves = weighted_mean(self._rates_yr[:, :, period].swapaxes(0, 1), self.settings.shares)
        rates = _rates_at(curves, self._levels, motion) if motion > 0 else np.zeros(len(curves))
        order = [i for i in np.argsort(-rates, kind="stable") if rates[i] > 0]
        names = [self._fault_names[i] for i in order]
        return pd.DataFrame({"fault": names, "share": rates[order] / rates.sum()})

    def notes(self, return_period_yr: float) -> tuple[Message, ...]:
        """Where models are extrapolated, or why there is no hazard."""
        motions = self._motions(self._periods_s.index(self.settings.period_s), return_period_yr)
        return hazard_notes(self.settings, return_period_yr, self._demands, motions)

    @property
    def _levels(self) -> FloatArray:
        return levels_g(self.settings.period_s)

    @property
    def _curve_names(self) -> tuple[str, ...]:
        return *self.settings.models, "mean_curve"

    @cached_property
    def _total(self) -> Float32Array:
        """By model, with the mean curve last, then period and level."""
        total = self._rates_yr.sum(axis=0)
        return np.concatenate([total, [weighted_mean(total, self.settings.shares)]])

    def _motions(self, period: int, return_period_yr: float) -> FloatArray:
        curves = self._total[:, period].copy()
        motions = motion_at_rate(curves, levels_g(self._periods_s[period]), 1 / return_period_yr)
        return np.where(np.isnan(curves[:, 0]), np.nan, motions)


def site_hazard(
    faults: Sequence[Fault],
    lon: float,
    lat: float,
    settings: HazardSettings | None = None,
    execution: Execution | None = None,
) -> SiteHazard:
    """Each fault's curves at one place, at PGA and every period of the spectrum."""
    settings, execution = settings or HazardSettings(), execution or Execution()
    require_faults(faults)
    periods = tuple(sorted({*map(float, SPECTRUM_PERIODS_S), settings.period_s}))
    site = Sites(np.array([lon]), np.array([lat]))
    parts = list(fault_curves(faults, site, settings, periods, execution))
    rates = np.full((len(parts), len(settings.models), len(periods), LEVEL_COUNT), np.nan, "f4")
    for m, model in enumerate(settings.models):
        covered = [MODELS[model].covers(period) for period in periods]
        for f, part in enumerate(parts):
            rates[f, m, covered] = part.fault.slip_mm_yr * part.by_model[model][:, 0]
    names, demands = tuple(p.fault.name for p in parts), tuple(p.demand for p in parts)
    return SiteHazard(settings, names, periods, rates, demands)


def _rates_at(curves: Float32Array, levels: FloatArray, motion: float) -> FloatArray:
    """Each curve at a motion, interpolated as `motion_at_rate` does."""
    position = float(np.interp(np.log(motion), np.log(levels), np.arange(len(levels))))
    below = min(int(position), len(levels) - 2)
    share = position - below
    before, after = curves[:, below].astype(float), curves[:, below + 1].astype(float)
    log_log = before ** (1 - share) * after**share
    return np.asarray(np.where(after > 0, log_log, before * (1 - share)))
