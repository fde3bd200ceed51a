"""Ground-motion models for crustal earthquakes, one file a paper."""

from ...arrays import FloatArray
from .asb14 import ASB14
from .ask14 import ASK14
from .bssa14 import BSSA14
from .cb14 import CB14
from .cy14 import CY14
from .idriss14 import IDRISS14
from .sadigh97 import SADIGH97
from .zhao06 import ZHAO06

MODELS = {m.name: m for m in (ASK14, ASB14, BSSA14, CB14, CY14, ZHAO06, IDRISS14, SADIGH97)}


def predict(model: str, period_s: float, cases: FloatArray) -> FloatArray:
    """`GroundMotionModel.predict` by name, so that a task can travel to another process."""
    return MODELS[model].predict(period_s, cases)
