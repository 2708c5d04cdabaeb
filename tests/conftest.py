"""Fixtures that all tests share."""

import logging
import os
from pathlib import Path

import pytest
from hypothesis import settings
from tqdm import tqdm

ROOT = Path(__file__).parent.parent

# The same examples on every run, and no verdict that depends on the machine's speed.
settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")
# Its monitor is a thread that outlives a test, which Home Assistant's fixtures refuse.
tqdm.monitor_interval = 0
# Those fixtures also turn on a log of every SQL statement, and a handler through which
# the recorder's thread prints between tests. pytest shows a failed test's log by itself.
logging.getLogger("sqlalchemy.engine").setLevel(logging.WARNING)
for handler in logging.root.handlers[:]:
    if type(handler) is logging.StreamHandler:
        logging.root.removeHandler(handler)


@pytest.fixture(scope="session")
def data_dir():
    """The public recordings, which are not part of the repository."""
    folder = Path(os.environ.get("SLEEP_RADAR_DATA", ROOT.parent / "shared" / "data"))
    if not folder.is_dir():
        pytest.skip("needs the public recordings; set SLEEP_RADAR_DATA to their folder")
    return folder
