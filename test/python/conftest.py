import os

import pytest

from support import run_ndcl

os.environ["MPLBACKEND"] = "agg"


@pytest.fixture(scope="session")
def hard_file(tmp_path_factory):
    """An instance that soon has a plan, and no proof for hours."""
    file = tmp_path_factory.mktemp("hard") / "town.json"
    run_ndcl("generate", "--layout", "town", "--nodes", 5000, "--capacity-ratio", 1.3, "-o", file)
    return file
