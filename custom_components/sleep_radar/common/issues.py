"""The repairs that the integration raises."""

from enum import StrEnum

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import issue_registry as ir

from ..const import DOMAIN


class BedIssue(StrEnum):
    """What can be wrong with one bed. Each clears by itself once it is put right."""

    INCOMPATIBLE_NODE = "incompatible_node"
    NO_RADAR = "no_radar"
    PLACEMENT = "placement"
    CANNOT_SAVE = "cannot_save"
    KIT_FIRMWARE = "kit_firmware"
    KIT_SILENT = "kit_silent"
    NO_SOUND = "no_sound"


class SensorIssue(StrEnum):
    """What can be wrong with one of a bed's entities, while the others carry on."""

    DEAD = "sensor_dead"
    STUCK = "sensor_stuck"
    CHATTERING = "sensor_chattering"
    UNAVAILABLE = "sensor_unavailable"
    UNKNOWN_WORDS = "sensor_unknown_words"


# The bed still follows its nights with these.
_WARNINGS = frozenset({BedIssue.PLACEMENT, BedIssue.KIT_FIRMWARE, BedIssue.NO_SOUND})


@callback
def async_set_issue(
    hass: HomeAssistant,
    entry: ConfigEntry,
    issue: BedIssue,
    present: bool,
    **placeholders: str,
) -> None:
    """Raise or clear one of a bed's repairs."""
    issue_id = f"{issue}_{entry.entry_id}"
    if not present:
        ir.async_delete_issue(hass, DOMAIN, issue_id)
        return
    ir.async_create_issue(
        hass,
        DOMAIN,
        issue_id,
        is_fixable=False,
        severity=(
            ir.IssueSeverity.WARNING if issue in _WARNINGS else ir.IssueSeverity.ERROR
        ),
        translation_key=issue,
        translation_placeholders={"bed": entry.title, **placeholders},
    )


@callback
def async_set_sensor_issue(
    hass: HomeAssistant,
    entry: ConfigEntry,
    issue: SensorIssue,
    entity_id: str,
    present: bool,
    words: str = "",
) -> None:
    """Raise or clear a repair about one entity. `words` are states that it has shown."""
    issue_id = f"{issue}_{entity_id}_{entry.entry_id}"
    if not present:
        ir.async_delete_issue(hass, DOMAIN, issue_id)
        return
    ir.async_create_issue(
        hass,
        DOMAIN,
        issue_id,
        is_fixable=False,
        severity=ir.IssueSeverity.WARNING,
        translation_key=issue,
        translation_placeholders={
            "bed": entry.title,
            "entity_id": entity_id,
            # They are shown as code, which only these characters could break out of.
            "words": " ".join(words.replace("`", "'").split()),
        },
    )


@callback
def async_clear_issues(hass: HomeAssistant, entry: ConfigEntry) -> None:
    """Clear all of a bed's repairs."""
    for domain, issue_id in list(ir.async_get(hass).issues):
        if domain == DOMAIN and issue_id.endswith(f"_{entry.entry_id}"):
            ir.async_delete_issue(hass, DOMAIN, issue_id)


@callback
def async_report_damaged_history(hass: HomeAssistant, path: str) -> None:
    """Say where a damaged history went. This stays until the user confirms it."""
    ir.async_create_issue(
        hass,
        DOMAIN,
        "damaged_history",
        is_fixable=True,
        is_persistent=True,
        severity=ir.IssueSeverity.ERROR,
        translation_key="damaged_history",
        translation_placeholders={"path": path},
    )
