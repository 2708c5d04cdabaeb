"""Adding a personal-day helper, and changing one."""

from typing import Any

import probatio
from homeassistant.components import webhook
from homeassistant.components.sensor import SensorDeviceClass
from homeassistant.config_entries import (
    SOURCE_RECONFIGURE,
    ConfigFlow,
    ConfigFlowResult,
)
from homeassistant.const import CONF_ENTITY_ID, CONF_NAME, Platform
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.selector import (
    BooleanSelector,
    EntitySelector,
    EntitySelectorConfig,
    TextSelector,
)

from ..const import CONF_SOURCE
from ..dsp.health.day_figures import Statistic
from ..health.helper.settings import SOURCE_PERSONAL_DAY, StartFrom
from .forms import name_errors, number
from .health_fields import (
    LOCAL_ONLY,
    MIN_SLEEP,
    NUMERIC_ENTITY,
    STATISTIC,
    choice,
    push_address,
    show_form,
)

_ENTITIES = EntitySelector(EntitySelectorConfig(multiple=True))
FIGURE = probatio.Schema(
    {
        probatio.Required(CONF_NAME): TextSelector(),
        probatio.Required(CONF_ENTITY_ID): NUMERIC_ENTITY,
        probatio.Required("statistic", default=Statistic.SUM.value): STATISTIC,
        probatio.Required("scaled", default=False): BooleanSelector(),
        probatio.Required("start_from", default=StartFrom.SENSOR.value): choice(
            (start.value for start in StartFrom), "start_from"
        ),
    }
)
SENSOR = probatio.Schema(
    {
        probatio.Required("day_started"): EntitySelector(
            EntitySelectorConfig(
                domain=Platform.SENSOR, device_class=SensorDeviceClass.TIMESTAMP
            )
        )
    }
)
SIGNS = probatio.Schema(
    {
        probatio.Optional("signs"): _ENTITIES,
        probatio.Optional("resting"): _ENTITIES,
        probatio.Required("signs_needed", default=2): probatio.All(
            number(1, 5), probatio.Coerce(int)
        ),
        **MIN_SLEEP,
    }
)
PHONE = probatio.Schema({**MIN_SLEEP, **LOCAL_ONLY})


class PersonalDaySteps(ConfigFlow):
    """The figure, and then what starts the day. Reconfiguring takes the same steps."""

    _helper: dict[str, Any]

    async def async_step_personal_day(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Ask which sensor, and what to make of it."""
        if user_input is None:
            self._helper = {}
            if self.source == SOURCE_RECONFIGURE:
                entry = self._get_reconfigure_entry()
                self._helper = {**entry.options, CONF_NAME: entry.title}
            return show_form(self, "personal_day", FIGURE, self._helper)
        self._helper |= user_input
        errors = name_errors(user_input[CONF_NAME]) | self._own(
            user_input, CONF_ENTITY_ID
        )
        if errors:
            return show_form(self, "personal_day", FIGURE, self._helper, errors)
        return await {
            StartFrom.SENSOR: self.async_step_day_from_sensor,
            StartFrom.SIGNS: self.async_step_day_from_signs,
            StartFrom.PHONE: self.async_step_day_from_phone,
        }[user_input["start_from"]]()

    async def async_step_day_from_sensor(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Ask for the sensor that says when the day started."""
        errors = self._own(user_input, "day_started") if user_input else {}
        if user_input is None or errors:
            return show_form(self, "day_from_sensor", SENSOR, self._helper, errors)
        return self._async_save_helper(user_input)

    async def async_step_day_from_signs(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Ask for the signs of getting up."""
        if user_input is None:
            return show_form(self, "day_from_signs", SIGNS, self._helper)
        if not (user_input.get("signs") or user_input.get("resting")):
            return show_form(
                self, "day_from_signs", SIGNS, self._helper, {"base": "no_signal"}
            )
        return self._async_save_helper({"signs": [], "resting": []} | user_input)

    async def async_step_day_from_phone(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Show the address for Sensor Logger."""
        if user_input is not None:
            return self._async_save_helper(user_input)
        webhook_id = self._helper.setdefault("webhook_id", webhook.async_generate_id())
        address = push_address(
            self.hass, webhook_id, self._helper.get("local_only", True)
        )
        return show_form(self, "day_from_phone", PHONE, self._helper, address=address)

    def _own(self, user_input: dict[str, Any], key: str) -> dict[str, str]:
        """Refuse the helper's own sensors, which would feed it for ever."""
        entity = er.async_get(self.hass).async_get(user_input[key])
        entry_id = self.context.get("entry_id")
        is_own = entity and entry_id and entity.config_entry_id == entry_id
        return {key: "own_entity"} if is_own else {}

    def _async_save_helper(self, user_input: dict[str, Any]) -> ConfigFlowResult:
        options = self._helper | user_input
        title = options.pop(CONF_NAME).strip()
        if self.source == SOURCE_RECONFIGURE:
            return self.async_update_reload_and_abort(
                self._get_reconfigure_entry(), title=title, options=options
            )
        return self.async_create_entry(
            title=title, data={CONF_SOURCE: SOURCE_PERSONAL_DAY}, options=options
        )
