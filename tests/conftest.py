import os
from pathlib import Path

import pytest


@pytest.fixture(scope="session")
def public_graphs():
    folder = os.environ.get("APSP_BENCH_GRAPHS")
    if not folder:
        pytest.skip("set APSP_BENCH_GRAPHS to a folder of public graphs")
    return Path(folder)
