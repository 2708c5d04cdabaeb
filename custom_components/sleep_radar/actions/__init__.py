"""The integration's actions. They exist whether or not a bed is loaded."""

from homeassistant.core import HomeAssistant, SupportsResponse, callback
from homeassistant.helpers.service import async_register_admin_service

from ..const import DOMAIN
from . import (
    alarm,
    changes,
    editing,
    exporting,
    importing,
    maintenance,
    recording,
    reports,
)
from .health import async_setup_health_actions
from .targets import TARGET_SCHEMA


@callback
def async_setup_actions(hass: HomeAssistant) -> None:
    """Register the actions."""
    async_setup_health_actions(hass)
    hass.services.async_register(
        DOMAIN, "calibrate", maintenance.async_calibrate, TARGET_SCHEMA
    )
    hass.services.async_register(
        DOMAIN, "mark_change", changes.async_mark_change, changes.SCHEMA
    )
    for name, act, schema in (
        ("edit_night", editing.async_edit_night, editing.SCHEMA),
        ("set_smart_alarm", alarm.async_set_smart_alarm, alarm.SCHEMA),
    ):
        hass.services.async_register(
            DOMAIN, name, act, schema, SupportsResponse.OPTIONAL
        )
    for name, answer, schema in (
        ("get_report", reports.async_get_report, reports.GET_REPORT_SCHEMA),
        ("get_trends", reports.async_get_trends, reports.GET_TRENDS_SCHEMA),
    ):
        hass.services.async_register(
            DOMAIN, name, answer, schema, SupportsResponse.ONLY
        )
    for name, act, schema in (
        ("delete_nights", maintenance.async_delete_nights, maintenance.DELETE_SCHEMA),
        ("export_nights", exporting.async_export_nights, exporting.SCHEMA),
        ("import_recording", importing.async_import_recording, importing.SCHEMA),
        ("record_radar", recording.async_record_radar, recording.SCHEMA),
    ):
        async_register_admin_service(
            hass, DOMAIN, name, act, schema, SupportsResponse.OPTIONAL
        )
