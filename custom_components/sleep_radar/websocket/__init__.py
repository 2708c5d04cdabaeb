"""The card's websocket commands. They are not a public API."""

from homeassistant.components import websocket_api
from homeassistant.core import HomeAssistant, callback

from .queries import ws_health, ws_night, ws_trends
from .subscriptions import ws_live, ws_sleepers


@callback
def async_setup(hass: HomeAssistant) -> None:
    """Register the commands."""
    for command in (ws_sleepers, ws_night, ws_trends, ws_live, ws_health):
        websocket_api.async_register_command(hass, command)
