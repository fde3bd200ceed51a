"""Notes on where a request leaves the data behind a ground-motion model."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from ..messages import Message
from .ground_motion import MODELS
from .scaling import style_of
from .settings import MotionSettings


class Demand(NamedTuple):
    """What one fault asks of the models."""

    min_magnitude: float
    max_magnitude: float
    rake: float
    max_distance_km: float


def range_notes(settings: MotionSettings, demands: Iterable[Demand]) -> tuple[Message, ...]:
    """One note for each model and quantity that is extrapolated."""
    asked = list(demands)
    if not asked:
        return ()
    return tuple(note for name in settings.models for note in _notes(name, settings.vs30, asked))


def _notes(name: str, vs30: float, demands: Sequence[Demand]) -> Iterable[Message]:
    model = MODELS[name]
    if (smallest := min(d.min_magnitude for d in demands)) < model.magnitudes[0]:
        yield Message(
            "{model} is used down to M {value:.2f}, below its limit of {limit:g}.",
            model=name,
            value=smallest,
            limit=model.magnitudes[0],
        )
    by_style = {"reverse": model.max_reverse_magnitude, "normal": model.max_normal_magnitude}
    largest, limit = max(
        (
            (d.max_magnitude, min(model.magnitudes[1], by_style.get(style_of(d.rake), 10)))
            for d in demands
        ),
        key=lambda pair: pair[0] - pair[1],
    )
    if largest > limit:
        yield Message(
            "{model} is used up to M {value:.2f}, above its limit of {limit:g} for such a fault.",
            model=name,
            value=largest,
            limit=limit,
        )
    if (farthest := max(d.max_distance_km for d in demands)) > model.max_distance_km:
        yield Message(
            "{model} is used out to {value:.0f} km, beyond its limit of {limit:g} km.",
            model=name,
            value=farthest,
            limit=model.max_distance_km,
        )
    if not model.vs30[0] <= vs30 <= model.vs30[1]:
        yield Message(
            "{model} is used at a Vs30 of {value:g} m/s, outside its {low:g} to {high:g} m/s.",
            model=name,
            value=vs30,
            low=model.vs30[0],
            high=model.vs30[1],
        )
