"""The steps of a bed's options that switch a sleeper's health features on."""

from typing import Any

import probatio
from homeassistant.components import webhook
from homeassistant.config_entries import ConfigFlowResult, OptionsFlowWithReload
from homeassistant.const import Platform, UnitOfRatio
from homeassistant.helpers.selector import (
    BooleanSelector,
    EntitySelector,
    EntitySelectorConfig,
    SelectOptionDict,
    SelectSelector,
    SelectSelectorConfig,
    TimeSelector,
)

from ..common.sleeper import Sleeper, sleepers_in
from ..dsp.formats.plain import to_plain
from ..health.settings import CONF_HEALTH, settings_of
from .forms import number
from .health_fields import (
    DEFAULTS,
    LOCAL_ONLY,
    MIN_SLEEP,
    NUMERIC_ENTITY,
    STATISTIC,
    push_address,
    show_form,
)


def _required(name: str) -> probatio.Required:
    return probatio.Required(name, default=to_plain(getattr(DEFAULTS, name)))


FEATURES = probatio.Schema(
    {
        _required("respiratory_status"): BooleanSelector(),
        _required("personal_day"): BooleanSelector(),
        _required("active_energy"): BooleanSelector(),
        **MIN_SLEEP,
    }
)
RESPIRATORY = probatio.Schema(
    {
        probatio.Optional("activity_sensor"): NUMERIC_ENTITY,
        _required("activity_statistic"): STATISTIC,
        probatio.Optional("camera"): EntitySelector(
            EntitySelectorConfig(domain=Platform.CAMERA)
        ),
        _required("lowest_rate"): number(4, 60, step=0.5),
        _required("highest_rate"): number(4, 60, step=0.5),
        _required("cough_threshold_percent"): number(10, 400, UnitOfRatio.PERCENTAGE),
    }
)
PHONE = probatio.Schema(
    {**LOCAL_ONLY, probatio.Required("new_address", default=False): BooleanSelector()}
)


class HealthSteps(OptionsFlowWithReload):
    """Which sleeper, which features, and then a form for each that needs one."""

    _health_sleeper: Sleeper
    _health: dict[str, Any]

    async def async_step_health(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Ask whose settings to change, if there are two."""
        sleepers = {s.id: s for s in sleepers_in(self.config_entry.options)}
        if user_input is None and len(sleepers) > 1:
            names = [
                SelectOptionDict(value=s.id, label=s.name) for s in sleepers.values()
            ]
            chooser = SelectSelector(SelectSelectorConfig(options=names))
            schema = probatio.Schema({probatio.Required("sleeper"): chooser})
            return self.async_show_form(step_id="health", data_schema=schema)
        sleeper_id = user_input["sleeper"] if user_input else next(iter(sleepers))
        self._health_sleeper = sleepers[sleeper_id]
        self._health = to_plain(settings_of(self.config_entry.options, sleeper_id))
        return await self.async_step_health_features()

    async def async_step_health_features(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Switch the features on or off."""
        if user_input is None:
            return self._async_health_form("health_features", FEATURES)
        self._health |= user_input
        if self._health["respiratory_status"]:
            return await self.async_step_health_respiratory()
        return await self.async_step_health_phone()

    async def async_step_health_respiratory(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Choose what the status is judged by."""
        if user_input is None:
            return self._async_health_form("health_respiratory", RESPIRATORY)
        self._health |= {"activity_sensor": None, "camera": None} | user_input
        if user_input["lowest_rate"] >= user_input["highest_rate"]:
            errors = {"base": "invalid_rates"}
            return self._async_health_form("health_respiratory", RESPIRATORY, errors)
        return await self.async_step_health_messages()

    async def async_step_health_messages(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Choose who is told, and who is reminded."""
        if user_input is not None:
            self._health |= {"caregiver": None, "reminder": None} | user_input
            return await self.async_step_health_phone()
        actions = self.hass.services.async_services_for_domain(Platform.NOTIFY)
        targets = {
            *self.hass.states.async_entity_ids(Platform.NOTIFY),
            *(f"notify.{action}" for action in actions if action != "send_message"),
            *filter(None, (self._health["caregiver"], self._health["reminder"])),
        }
        target = SelectSelector(SelectSelectorConfig(options=sorted(targets)))
        schema = {
            probatio.Optional("caregiver"): target,
            _required("tell_on_change"): BooleanSelector(),
            _required("tell_weekly"): BooleanSelector(),
            probatio.Optional("reminder"): target,
            _required("reminder_time"): TimeSelector(),
        }
        return self._async_health_form("health_messages", probatio.Schema(schema))

    async def async_step_health_phone(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Show the address for Sensor Logger, and save."""
        health = self._health
        if health["active_energy"]:
            renew = user_input is not None and user_input.pop("new_address")
            health |= user_input or {}
            if renew or not health["webhook_id"]:
                health["webhook_id"] = webhook.async_generate_id()
            if renew or user_input is None:
                address = push_address(
                    self.hass, health["webhook_id"], health["local_only"]
                )
                return self._async_health_form("health_phone", PHONE, address=address)
        options = self.config_entry.options
        everyones = options.get(CONF_HEALTH, {}) | {self._health_sleeper.id: health}
        kept = {
            s.id: everyones[s.id] for s in sleepers_in(options) if s.id in everyones
        }
        return self.async_create_entry(data={**options, CONF_HEALTH: kept})

    def _async_health_form(
        self,
        step_id: str,
        schema: probatio.Schema,
        errors: dict[str, str] | None = None,
        **placeholders: str,
    ) -> ConfigFlowResult:
        name = self._health_sleeper.name
        return show_form(
            self, step_id, schema, self._health, errors, name=name, **placeholders
        )
