import os
from pathlib import Path

import pytest
from hypothesis import settings

for variable in ("OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"):
    os.environ.setdefault(variable, "1")

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=60, database=None)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def reference():
    """The folder of third-party data and reference results."""
    folder = os.environ.get("BLOODCAST_REFERENCE")
    if not folder:
        pytest.skip("BLOODCAST_REFERENCE does not name the folder of reference data")
    return Path(folder).resolve()
