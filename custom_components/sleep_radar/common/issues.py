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
def async_clear_issues(hass: HomeAssistant, entry: ConfigEntry) -> None:
    """Clear all of a bed's repairs."""
    for issue in BedIssue:
        async_set_issue(hass, entry, issue, present=False)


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
