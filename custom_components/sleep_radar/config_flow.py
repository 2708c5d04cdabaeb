"""The config flow."""

from homeassistant.config_entries import ConfigFlow

from .const import DOMAIN


class SleepRadarConfigFlow(ConfigFlow, domain=DOMAIN):
    """Adds a bed."""
