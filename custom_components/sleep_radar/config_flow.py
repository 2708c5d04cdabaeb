"""Adding a bed. Each kind of source brings its own first steps."""

from typing import Any, override

from homeassistant.config_entries import ConfigEntry, ConfigFlowResult
from homeassistant.core import callback

from .const import CONF_SOURCE, DOMAIN, SOURCE_NODE
from .flows.entities import EntitySteps
from .flows.node import NodeSteps
from .flows.options import BedOptionsFlow
from .flows.placement import PlacementSteps


class SleepRadarConfigFlow(NodeSteps, EntitySteps, PlacementSteps, domain=DOMAIN):
    """Adds a bed, or changes where its signals come from."""

    VERSION = 1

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
            step_id="user", menu_options=["node", "device", "entities"]
        )

    async def async_step_reconfigure(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Change a node's address, or the entities that watch a bed."""
        if self._get_reconfigure_entry().data[CONF_SOURCE] == SOURCE_NODE:
            return await self.async_step_reconfigure_node()
        return await self.async_step_reconfigure_entities()
