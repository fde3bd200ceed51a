"""What a user asks of the probabilistic views, from a page or a command."""

from dataclasses import dataclass

from ..basemap import Place
from ..hazard.fault_model import FaultModel
from ..hazard.settings import HazardSettings
from ..messages import Message
from ..sites import Sites
from .motion import describe_models

STUDY_RETURN_PERIODS_YR = (475.0, 975.0, 2475.0)
RECURRENCE_NAMES = {
    "gutenberg-richter": Message("Gutenberg-Richter"),
    "characteristic": Message("Characteristic"),
}


@dataclass(frozen=True)
class Calculation:
    """Faults and the settings that they are computed with."""

    model: FaultModel
    settings: HazardSettings

    def describe(self) -> tuple[Message, ...]:
        """The sentences of a caption, but for the measure and the return period."""
        times = self.settings.refinement
        return (
            *self.describe_faults(),
            *describe_models(self.settings),
            Message("σ truncated at ±{sigmas:g}.", sigmas=self.settings.truncation),
            *([Message("Quadrature refined {times:g} times.", times=times)] if times > 1 else []),
        )

    def describe_faults(self) -> tuple[Message, ...]:
        settings = self.settings
        if settings.recurrence == "characteristic":
            recurrence = Message("Characteristic earthquakes.")
        else:
            recurrence = Message(
                "Gutenberg-Richter recurrence from M {mmin:g}, β = {beta:g}.",
                mmin=settings.min_magnitude,
                beta=settings.beta,
            )
        return self.model.credit, *self.model.remarks, recurrence

    @property
    def quantity(self) -> Message:
        return Message(
            "{imt}, {years:g} years", imt=self.settings.imt, years=self.settings.return_period_yr
        )


@dataclass(frozen=True, kw_only=True)
class HazardRequest:
    """``against`` is a second calculation, shown beside the first or, with ``ratio``, under it."""

    main: Calculation
    sites: Sites
    layer: str = "mean"
    place: Place | None = None
    against: Calculation | None = None
    ratio: bool = False
    top_g: float | None = None
    return_periods_yr: tuple[float, ...] = STUDY_RETURN_PERIODS_YR
