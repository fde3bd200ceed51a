"""Signs in a mean curve that it should not be taken at face value."""

import numpy as np

from ..arrays import FloatArray
from ..messages import Message
from ..waveforms.recording import Recording
from .peaks import NO_PEAK, peak_indices
from .settings import Processing

UNEVEN = 2.0  # the horizontals of ambient noise seldom differ by this much across a whole band
USUAL_LEVELS = 0.3, 5.0  # and H/V is somewhere within these


def curve_doubts(
    recording: Recording, processing: Processing, hv: FloatArray, h1_over_h2: FloatArray
) -> list[Message]:
    vertical, first, second = (channel.name for channel in recording.channels)
    searched, doubts = processing.searched, []
    if (peak := int(peak_indices(hv, searched))) == NO_PEAK:
        doubts.append(Message("The curve has no peak in the range where f0 is sought."))
    elif hv[highest := searched.start + int(hv[searched].argmax())] > hv[peak]:
        doubts.append(
            Message(
                "The curve is higher at {frequency:.3g} Hz, the end of the range, than at f0. "
                "There may be a peak beyond it.",
                frequency=processing.frequencies[highest],
            )
        )
    low, middle, high = np.percentile(h1_over_h2, [10, 50, 90])
    if low > UNEVEN or high < 1 / UNEVEN:
        doubts.append(
            Message(
                "{strong} is about {factor:.2g} times {weak} across the band. Their gains may "
                "differ.",
                strong=first if middle > 1 else second,
                weak=second if middle > 1 else first,
                factor=max(middle, 1 / middle),
            )
        )
    elif hv.max() < USUAL_LEVELS[0] or hv.min() > USUAL_LEVELS[1]:
        doubts.append(
            Message(
                "H/V is far from 1 across the band. {channel} may have another gain than the "
                "horizontals, or be faulty.",
                channel=vertical,
            )
        )
    return doubts
