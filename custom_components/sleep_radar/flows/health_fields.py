"""Form fields that a sleeper's health settings and the personal-day helper share."""

from collections.abc import Iterable, Mapping
from typing import Any

import probatio
from homeassistant.components import webhook
from homeassistant.config_entries import ConfigEntryBaseFlow, ConfigFlowResult
from homeassistant.const import UnitOfTime
from homeassistant.core import HomeAssistant
from homeassistant.helpers.network import NoURLAvailableError
from homeassistant.helpers.selector import (
    BooleanSelector,
    EntitySelector,
    EntitySelectorConfig,
    SelectSelector,
    SelectSelectorConfig,
)

from ..dsp.health.day_figures import Statistic
from ..health.settings import Settings
from .forms import number

DEFAULTS = Settings()
MIN_SLEEP = {
    probatio.Required("min_sleep_h", default=DEFAULTS.min_sleep_h): number(
        2, 4, UnitOfTime.HOURS, 0.25
    )
}
LOCAL_ONLY = {
    probatio.Required("local_only", default=DEFAULTS.local_only): BooleanSelector()
}
NUMERIC_ENTITY = EntitySelector(
    EntitySelectorConfig(domain=["counter", "input_number", "number", "sensor"])
)


def choice(options: Iterable[str], translation_key: str) -> SelectSelector:
    """Return a choice of translated words."""
    return SelectSelector(
        SelectSelectorConfig(options=list(options), translation_key=translation_key)
    )


STATISTIC = choice((statistic.value for statistic in Statistic), "statistic")


def push_address(hass: HomeAssistant, webhook_id: str, local_only: bool) -> str:
    """Return what to enter in Sensor Logger."""
    try:
        return webhook.async_generate_url(
            hass, webhook_id, prefer_external=not local_only
        )
    except NoURLAvailableError:
        return webhook.async_generate_path(webhook_id)


def show_form(
    flow: ConfigEntryBaseFlow,
    step_id: str,
    schema: probatio.Schema,
    known: Mapping[str, Any],
    errors: dict[str, str] | None = None,
    **placeholders: str,
) -> ConfigFlowResult:
    """Show a form with what is known filled in."""
    return flow.async_show_form(
        step_id=step_id,
        data_schema=flow.add_suggested_values_to_schema(schema, known),
        errors=errors,
        description_placeholders=placeholders,
    )
