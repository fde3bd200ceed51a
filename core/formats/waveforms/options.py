"""What the user can say about how waveform files become recordings."""

import math
from dataclasses import dataclass

from ...catalogue.events import time_span
from ...errors import InputError
from ...options import normalise, option
from ...waveforms.traces import Span


@dataclass(frozen=True, kw_only=True)
class RecordOptions:
    """Which recording, which of its channels, and which part of it."""

    station: str = option("", "the recording to use, where there are several", "NAME")
    components: tuple[str, ...] = option(
        (), "the channels, by code or file, where their names do not tell", "VERTICAL,H1,H2"
    )
    since: str = option("", "leave out what is earlier, in UTC", "TIME")
    until: str = option("", "leave out what is later", "TIME")
    join: bool = option(False, "take all of a sensor's files as one recording")

    def __post_init__(self) -> None:
        normalise(self)
        if len(self.components) not in (0, 3):
            raise InputError("Name three components: the vertical, and then the two horizontals.")
        if self.span[0] >= self.span[1]:
            raise InputError("The end must come after the start.")

    @property
    def span(self) -> Span:
        first = time_span(self.since)[0].timestamp() if self.since else -math.inf
        return first, time_span(self.until)[1].timestamp() if self.until else math.inf
