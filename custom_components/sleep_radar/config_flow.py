"""Adding a bed. Each kind of source brings its own first steps."""

from typing import Any, override

from homeassistant.config_entries import ConfigEntry, ConfigFlowResult
from homeassistant.core import callback

from .const import CONF_SOURCE, DOMAIN, SOURCE_NODE
from .flows.entities import EntitySteps
from .flows.node import NodeSteps
from .flows.options import BedOptionsFlow
from .flows.personal_day import PersonalDaySteps
from .flows.placement import PlacementSteps
from .flows.serial import KitSteps
from .health.helper import is_helper
from .sources.serial import SOURCE_KIT


class SleepRadarConfigFlow(
    KitSteps, NodeSteps, EntitySteps, PlacementSteps, PersonalDaySteps, domain=DOMAIN
):
    """Adds a bed, or changes where its signals come from."""

    VERSION = 1

    @classmethod
    @callback
    @override
    def async_supports_options_flow(cls, config_entry: ConfigEntry) -> bool:
        """Return whether an entry is a bed. A helper is reconfigured instead."""
        return not is_helper(config_entry)

    @staticmethod
    @callback
    @override
    def async_get_options_flow(config_entry: ConfigEntry) -> BedOptionsFlow:
        """Return the flow that changes everything else."""
        return BedOptionsFlow()

    @override
    async def async_step_user(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Ask what watches the bed."""
        return self.async_show_menu(
            step_id="user",
            menu_options=["kit", "node", "device", "entities", "personal_day"],
        )

    async def async_step_reconfigure(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Change a node's address, or the entities that watch a bed."""
        entry = self._get_reconfigure_entry()
        if is_helper(entry):
            return await self.async_step_personal_day()
        if entry.data[CONF_SOURCE] == SOURCE_NODE:
            return await self.async_step_reconfigure_node()
        if entry.data[CONF_SOURCE] == SOURCE_KIT:
            return await self.async_step_reconfigure_kit()
        return await self.async_step_reconfigure_entities()
