import subprocess
import sys
from pathlib import Path

import pytest

from ..conftest import ROOT

UV = Path(sys.executable).with_name("uv")


def run(*command, cwd):
    """Run a command that must succeed, and return what it printed."""
    done = subprocess.run(command, cwd=cwd, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture(scope="session")
def dist(tmp_path_factory):
    folder = tmp_path_factory.mktemp("dist")
    run(ROOT / "scripts/package", folder, cwd=folder)
    return folder
