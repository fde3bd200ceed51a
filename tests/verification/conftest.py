import os
from pathlib import Path

import pytest


@pytest.fixture(scope="session")
def reference():
    folder = os.environ.get("REMEZON_REFERENCE_DATA")
    if not folder:
        pytest.skip("REMEZON_REFERENCE_DATA is not set")
    return Path(folder)
