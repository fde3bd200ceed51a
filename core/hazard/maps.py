"""Ground motion at many sites, by model and combined."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from ..arrays import FloatArray
from ..errors import InputError
from ..messages import Message
from ..sites import Sites
from .settings import MotionSettings


@dataclass(frozen=True, eq=False)
class MotionMap:
    """Motion in g, by model and site. It is 0 where there is no hazard.

    ``mean_curve`` is the motion read off the weighted mean of the models' curves, which is what
    OpenQuake calls the mean. A scenario has none. ``notes`` say where models are extrapolated.
    """

    sites: Sites
    settings: MotionSettings
    by_model: FloatArray
    mean_curve: FloatArray | None = None
    notes: tuple[Message, ...] = ()

    @property
    def mean(self) -> FloatArray:
        """The weighted arithmetic mean of the models' motions."""
        return weighted_mean(self.by_model, self.settings.shares)

    @property
    def cov(self) -> FloatArray:
        """The models' weighted standard deviation over their mean. NaN where the mean is 0."""
        mean = self.mean
        variance = weighted_mean((self.by_model - mean) ** 2, self.settings.shares)
        return np.asarray(np.sqrt(variance) / np.where(mean > 0, mean, np.nan))

    @property
    def layers(self) -> tuple[str, ...]:
        combined = ("mean", "cov") if self.mean_curve is None else ("mean", "cov", "mean_curve")
        return *combined, *self.settings.models

    def layer(self, name: str) -> FloatArray:
        """The values of one of `layers`."""
        if name not in self.layers:
            raise InputError(
                "There is no layer “{name}”. Choose from {names}.",
                name=name,
                names=", ".join(self.layers),
            )
        if name in self.settings.models:
            return np.asarray(self.by_model[self.settings.models.index(name)])
        return np.asarray(getattr(self, name))

    def to_frame(self) -> pd.DataFrame:
        """One row a site: ``lon``, ``lat`` and each layer."""
        layers = {name: self.layer(name) for name in self.layers}
        return pd.DataFrame({"lon": self.sites.lon, "lat": self.sites.lat, **layers})


def weighted_mean(by_model: np.ndarray, shares: Sequence[float] | FloatArray) -> np.ndarray:
    """The mean over the first axis. A model of no weight cannot make it NaN.

    A matrix product would wake BLAS's threads, which then spin for longer than the sum takes.
    """
    total: np.ndarray = np.zeros_like(by_model[0])
    for values, share in zip(by_model, shares, strict=True):
        if share > 0:
            total += float(share) * values
    return total
