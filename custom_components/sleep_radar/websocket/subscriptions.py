"""Commands that keep sending: the list of sleepers, and one sleeper's live view."""

from collections.abc import Callable
from math import inf
from typing import Any

import probatio
from homeassistant.auth.models import User
from homeassistant.components import websocket_api
from homeassistant.config_entries import (
    SIGNAL_CONFIG_ENTRY_CHANGED,
    ConfigEntry,
    ConfigEntryChange,
)
from homeassistant.core import CALLBACK_TYPE, HomeAssistant, callback
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers.dispatcher import async_dispatcher_connect

from ..bed import Bed, async_loaded_beds
from ..bed.devices import async_device_of, async_may_read
from ..const import CONF_ZONE, DOMAIN
from ..dsp.formats.plain import to_plain
from ..health import health_of
from ..reports.recall import Recall
from ..sources.base import Feed
from .lookup import async_find
from .sensors import sensor_rows

_OFFLINE: dict[str, Any] = {"tracking": True, "state": None, "wave": []}


@websocket_api.websocket_command({probatio.Required("type"): f"{DOMAIN}/sleepers"})
@callback
def ws_sleepers(
    hass: HomeAssistant, connection: websocket_api.ActiveConnection, msg: dict[str, Any]
) -> None:
    """Send the sleepers whom the user may see, again whenever they or their nights change."""
    revision = 0

    @callback
    def send(*_: object) -> None:
        nonlocal revision
        revision += 1
        sleepers = _sleepers(hass, connection.user, revision)
        connection.send_event(msg["id"], {"sleepers": sleepers})

    connection.subscriptions[msg["id"]] = _async_follow_beds(
        hass, lambda bed: bed.nights.changes.async_listen(send), send
    )
    connection.send_result(msg["id"])
    send()


@websocket_api.websocket_command(
    {probatio.Required("type"): f"{DOMAIN}/live", probatio.Required("sleeper"): str}
)
@callback
def ws_live(
    hass: HomeAssistant, connection: websocket_api.ActiveConnection, msg: dict[str, Any]
) -> None:
    """Send a sleeper's state whenever it changes, with the new part of the wave."""
    async_find(hass, connection.user, msg["sleeper"])
    sent: dict[str, Any] = {}
    sent_s = -inf

    @callback
    def send() -> None:
        nonlocal sent, sent_s
        try:
            # Each time, since the bed may have reloaded or the permission gone.
            live = _live(async_find(hass, connection.user, msg["sleeper"]), sent_s)
        except HomeAssistantError:
            live = _OFFLINE
        if live != sent:
            connection.send_event(msg["id"], live)
            sent = live | {"wave": []}
            sent_s = live["wave"][-1]["time_s"] if live["wave"] else sent_s

    connection.subscriptions[msg["id"]] = _async_follow_beds(
        hass, lambda bed: bed.live.changes.async_listen(send), send
    )
    connection.send_result(msg["id"])
    send()


@callback
def _async_follow_beds(
    hass: HomeAssistant,
    listen: Callable[[Bed], CALLBACK_TYPE],
    on_reload: Callable[[], None],
) -> CALLBACK_TYPE:
    """Listen to every bed, including those that are added or reloaded later."""
    stoppers = [listen(bed) for bed in async_loaded_beds(hass)]

    @callback
    def stop_listening() -> None:
        while stoppers:
            stoppers.pop()()

    @callback
    def entry_changed(_change: ConfigEntryChange, entry: ConfigEntry) -> None:
        if entry.domain == DOMAIN:
            stop_listening()
            stoppers.extend(listen(bed) for bed in async_loaded_beds(hass))
            on_reload()

    disconnect = async_dispatcher_connect(
        hass, SIGNAL_CONFIG_ENTRY_CHANGED, entry_changed
    )

    @callback
    def stop() -> None:
        disconnect()
        stop_listening()

    return stop


def _sleepers(hass: HomeAssistant, user: User, revision: int) -> list[dict[str, Any]]:
    """List the user's own sleeper first, which is the one that the card opens on."""
    visible = [
        Recall(bed, sleeper, user)
        for bed in async_loaded_beds(hass)
        for sleeper in bed.sleepers
        if async_may_read(hass, user, sleeper)
    ]
    return [
        {
            "id": async_device_of(each.bed, each.sleeper).id,
            "name": each.name,
            "bed": each.bed.entry.title,
            "simulated": each.bed.source.hardware.simulated,
            "has_health": bool(health_of(each.bed).overview(each.sleeper.index)),
            "may_edit": each.may_edit,
            "partner": _partner(each),
            "revision": revision,
        }
        for each in sorted(visible, key=lambda each: not each.is_the_user)
    ]


def _partner(recall: Recall) -> dict[str, Any] | None:
    """Describe who a night can be given to, by name only if the user may see them."""
    bed, user = recall.bed, recall.user
    for sleeper in bed.sleepers:
        if sleeper != recall.sleeper:
            other = Recall(bed, sleeper, user)
            return {
                "name": other.name if other.may_read else None,
                "may_edit": other.may_edit,
            }
    return None


def _live(recall: Recall, after_s: float) -> dict[str, Any]:
    bed, sleeper = recall.bed, recall.sleeper
    state = bed.live.state(sleeper)
    sensors = sensor_rows(recall)
    if state is None:
        return _OFFLINE | {"tracking": bed.controls.tracking, "sensors": sensors}
    shown = to_plain(state)
    del shown["last_awakening"], shown["sensors"]
    return {
        "tracking": bed.controls.tracking,
        "state": shown,
        "feeds": sorted(bed.feeds),
        "has_radar": not bed.feeds.isdisjoint((Feed.RADAR, Feed.WAVE)),
        "zone_m": bed.entry.options.get(CONF_ZONE),
        "sensors": sensors,
        "seen": _seen(recall),
        "wave": [
            {"time_s": each.time_s, "chest_mm": [round(mm, 3) for mm in each.chest_mm]}
            for each in bed.live.recent(sleeper)
            if each.time_s > after_s
        ],
    }


def _seen(recall: Recall) -> list[dict[str, Any]]:
    bed, user = recall.bed, recall.user
    return [
        {
            "name": Recall(bed, sleeper, user).name,
            "distance_m": round(state.distance_m, 2),
            "selected": sleeper == recall.sleeper,
        }
        for sleeper in bed.sleepers
        if (state := bed.live.state(sleeper))
        and state.distance_m is not None
        and Recall(bed, sleeper, user).may_read
    ]
