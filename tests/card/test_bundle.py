"""The committed bundle is what its source builds."""

import json
import re
import shutil
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
SOURCE = ROOT / "card"
FRONTEND = ROOT / "custom_components" / "sleep_radar" / "frontend"


def contents(folder):
    built = [*folder.glob("*.js"), *folder.glob("*.txt")]
    return {path.name: path.read_bytes() for path in built}


def test_the_bundle_names_no_address_and_has_its_licences():
    bundle = (FRONTEND / "sleep-radar-card.js").read_text(encoding="utf-8")
    licences = (FRONTEND / "THIRD_PARTY_LICENSES.txt").read_text(encoding="utf-8")

    assert not re.search(r"https?://", bundle)
    assert "lit-html" in licences
    assert "BSD 3-Clause" in licences


@pytest.mark.slow
@pytest.mark.skipif(not shutil.which("npm"), reason="needs Node")
def test_the_source_passes_its_tests_and_builds_the_committed_bundle(tmp_path):
    subprocess.run([ROOT / "scripts" / "build-card", tmp_path], check=True)
    subprocess.run(["npm", "test"], cwd=SOURCE, check=True)

    assert contents(tmp_path) == contents(FRONTEND), "run scripts/build-card"

    package = json.loads((SOURCE / "package.json").read_bytes())
    pinned = package["dependencies"] | package["devDependencies"] | package["overrides"]
    found = json.loads((SOURCE / "node_modules" / ".package-lock.json").read_bytes())
    installed = {
        path.removeprefix("node_modules/"): details["version"]
        for path, details in found["packages"].items()
        # esbuild pins its own binary, which differs by platform.
        if "@esbuild/" not in path
    }
    assert installed == pinned
