import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from remezon.core.compiled import cos_degrees, exp, log


@given(st.floats(1e-300, 1e300))
def test_log_is_the_c_librarys(x):
    assert log(x) == pytest.approx(math.log(x), abs=1e-10)


@given(st.floats(-690, 690))
def test_exp_is_the_c_librarys(x):
    assert exp(x) == pytest.approx(math.exp(x), rel=1e-9, abs=0)


@given(st.floats(0, 90))
def test_cosine_is_the_c_librarys(angle):
    assert cos_degrees(angle) == pytest.approx(math.cos(math.radians(angle)), abs=1e-8)
