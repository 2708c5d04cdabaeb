"""Diagnostics, and the files that describe the integration to Home Assistant."""

import json
import re
from pathlib import Path

import pytest
from homeassistant.helpers import entity_registry as er
from homeassistant.util.yaml import load_yaml

from custom_components import sleep_radar
from custom_components.sleep_radar.common.issues import BedIssue
from custom_components.sleep_radar.const import DOMAIN
from custom_components.sleep_radar.diagnostics import async_get_config_entry_diagnostics
from custom_components.sleep_radar.languages import words
from tests.node.harness import until

from .nights import make_night
from .paired import change_options, pair_with

FOLDER = Path(sleep_radar.__file__).parent


def flatten(tree, prefix=""):
    for key, value in tree.items():
        if isinstance(value, dict):
            yield from flatten(value, f"{prefix}{key}.")
        else:
            yield f"{prefix}{key}", value


def texts(language):
    return dict(
        flatten(json.loads((FOLDER / f"translations/{language}.json").read_text()))
    )


async def test_diagnostics_and_logs_hold_nothing_private(home, node, caplog):
    caplog.set_level("DEBUG", "custom_components")
    entry = await pair_with(home, node.host, node.port, node.new_code(), "Zebra")
    await change_options(home, entry, "room", suspects=["light.zebras_lamp"])
    bed = entry.runtime_data
    night = make_night("2026-01-05 23:17", heart_bpm=57.3)
    await bed.nights.async_add(bed.sleepers[0], [night])
    await until(lambda: bed.source.available)

    diagnostics = await async_get_config_entry_diagnostics(home, entry)

    assert diagnostics["source"]["connections"] == 1
    assert diagnostics["sleepers"][0]["recent_signal_quality"] == [0.9]
    logs = [r.getMessage() for r in caplog.records if r.name.startswith("custom_")]
    told = json.dumps([diagnostics, logs]).lower()
    secrets = [entry.data[key].lower() for key in ("token", "fingerprint", "host")]
    for private in (
        *secrets,
        "zebra",
        "57.3",
        "23:17",
        str(int(night.summary.start_s)),
    ):
        assert private not in told


def test_german_says_all_that_english_does():
    english, german = texts("en"), texts("de")
    assert german.keys() == english.keys()
    for key, text in english.items():
        placeholders = [set(re.findall(r"{\w+}", each)) for each in (text, german[key])]
        assert placeholders[0] == placeholders[1], key
    for topic in ("advice", "health"):
        english, german = (dict(flatten(words(topic, code))) for code in ("en", "de"))
        assert german.keys() == english.keys()


async def test_every_entity_action_and_repair_has_its_words_and_icon(home, bedroom):
    english = texts("en")
    icons = json.loads((FOLDER / "icons.json").read_text())
    for entity in er.async_get(home).entities.values():
        prefix = f"entity.{entity.domain}.{entity.translation_key}"
        assert f"{prefix}.name" in english
        assert (
            entity.original_device_class
            or entity.translation_key in icons["entity"][entity.domain]
        )
        for option in (entity.capabilities or {}).get("options", []):
            assert f"{prefix}.state.{option}" in english

    described = load_yaml(FOLDER / "services.yaml")
    actions = home.services.async_services_for_domain(DOMAIN)
    assert described.keys() == actions.keys() == icons["services"].keys()
    for name, action in actions.items():
        schema = getattr(action.schema, "validators", [action.schema])[0]
        assert set(described[name]["fields"]) == set(map(str, schema.schema))
        for field in described[name]["fields"]:
            assert f"services.{name}.fields.{field}.description" in english

    for issue in BedIssue:
        assert f"issues.{issue}.description" in english


@pytest.mark.parametrize(
    ("pattern", "keys"),
    [
        (
            r'(?:step_id=|show\(\s*self,\s*)"(\w+)"(?!,\s*progress_action)',
            "config.step.{}.title options.step.{}.title",
        ),
        (r'progress_action="(\w+)"', "config.progress.{} options.progress.{}"),
        (r'refusal\(\s*"(\w+)"', "exceptions.{}.message"),
        (r'CalibrationError\("(\w+)"', "exceptions.setup_{}.message"),
    ],
)
def test_every_key_in_the_code_has_a_text(pattern, keys):
    english = texts("en")
    code = "".join(path.read_text() for path in FOLDER.rglob("*.py"))
    found = re.findall(rf"\b{pattern}", code)
    assert found
    for name in found:
        assert any(key.format(name) in english for key in keys.split()), name
