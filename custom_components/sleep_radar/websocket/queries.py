"""Commands that answer once: a night, trends and the health overview."""

from statistics import median
from typing import Any

import probatio
from homeassistant.components import websocket_api
from homeassistant.core import HomeAssistant, callback
from homeassistant.util import dt as dt_util

from ..const import DOMAIN
from ..dsp.formats.plain import to_plain
from ..dsp.sleep.edit_timeline import LONGEST_S
from ..dsp.sleep.nights import main_sleeps
from ..dsp.sleep.records import Summary
from ..health import health_of
from ..reports.disturbers import async_card_changes
from ..reports.recall import Recall, Sleep
from .lookup import async_find

MAX_DAYS = 366
# "Usual" is the median of the nights among this many sleeps before the one shown.
USUAL_FROM_SLEEPS = 14
USUAL_MIN_NIGHTS = 4

_CHARTED = ("start_s", "fell_asleep_s", "woke_s", "total_sleep_s", "coughs")


@websocket_api.websocket_command(
    {
        probatio.Required("type"): f"{DOMAIN}/night",
        probatio.Required("sleeper"): str,
        probatio.Optional("start_s"): probatio.Coerce(float),
    }
)
@websocket_api.async_response
async def ws_night(
    hass: HomeAssistant, connection: websocket_api.ActiveConnection, msg: dict[str, Any]
) -> None:
    """Send the night that begins or goes on at a time, or last night if there is none."""
    recall = async_find(hass, connection.user, msg["sleeper"])
    open_sleep = await recall.async_open_sleep()
    last_night_s = recall.last_night_start_s(open_sleep)
    start_s = await _async_start_s(recall, msg.get("start_s"))
    sleep = await recall.async_sleep(start_s, open_sleep) or await recall.async_sleep(
        last_night_s, open_sleep
    )
    if sleep is None:
        connection.send_result(msg["id"], {"night": None})
        return

    summary = sleep.night.summary
    earlier = await recall.bed.nights.async_latest(
        recall.sleeper, USUAL_FROM_SLEEPS, summary.start_s
    )
    connection.send_result(
        msg["id"],
        {
            "night": to_plain(sleep.night),
            "edits": to_plain(sleep.edits),
            "is_stored": sleep is not open_sleep,
            "neighbours": await _async_neighbours(recall, summary),
            "title": _title(sleep, last_night_s),
            "usual_sleep_s": _usual_sleep_s(sleep, earlier),
            "previous_s": earlier[-1].start_s if earlier else None,
            "next_s": await _async_next_s(recall, summary, open_sleep),
        },
    )


@websocket_api.websocket_command(
    {
        probatio.Required("type"): f"{DOMAIN}/trends",
        probatio.Required("sleeper"): str,
        probatio.Required("days"): probatio.All(int, probatio.Range(1, MAX_DAYS)),
    }
)
@websocket_api.async_response
async def ws_trends(
    hass: HomeAssistant, connection: websocket_api.ActiveConnection, msg: dict[str, Any]
) -> None:
    """Send the last days' nights in outline, and what they add up to."""
    recall = async_find(hass, connection.user, msg["sleeper"])
    nights, trends = await recall.async_trends(msg["days"])
    plain = to_plain(trends)
    plain["disturbers"] = [each for each in plain["disturbers"] if each["wakings"]]
    connection.send_result(
        msg["id"],
        {
            "now_s": dt_util.utcnow().timestamp(),
            "nights": [{key: getattr(n, key) for key in _CHARTED} for n in nights],
            "doubted": await recall.async_doubted(msg["days"]),
            "trends": plain,
            "changes": await async_card_changes(
                recall.bed, recall.sleeper, connection.user
            ),
        },
    )


@websocket_api.websocket_command(
    {
        probatio.Required("type"): f"{DOMAIN}/health",
        probatio.Required("sleeper"): str,
        probatio.Optional("language", default="en"): str,
    }
)
@callback
def ws_health(
    hass: HomeAssistant, connection: websocket_api.ActiveConnection, msg: dict[str, Any]
) -> None:
    """Send respiratory status and activity energy, as far as they are switched on."""
    recall = async_find(hass, connection.user, msg["sleeper"])
    overview = health_of(recall.bed).overview(recall.sleeper.index, msg["language"])
    connection.send_result(msg["id"], overview)


async def _async_start_s(recall: Recall, time_s: float | None) -> float | None:
    if time_s is None:
        return None
    # An edit may have moved its start, and actions answer in whole seconds.
    found = await recall.bed.nights.async_summaries(
        recall.sleeper, time_s + 1, time_s + 1
    )
    return found[-1].start_s if found else time_s


async def _async_neighbours(recall: Recall, night: Summary) -> list[dict[str, float]]:
    """Return the sleeps just before and after, if a night could be joined with them."""
    near = await recall.bed.nights.async_summaries(
        recall.sleeper, night.end_s - LONGEST_S, night.start_s + LONGEST_S
    )
    before = [
        s
        for s in near
        if s.start_s < night.start_s and night.end_s - s.start_s <= LONGEST_S
    ]
    after = [
        s
        for s in near
        if s.start_s > night.start_s and s.end_s - night.start_s <= LONGEST_S
    ]
    return [{"start_s": s.start_s, "end_s": s.end_s} for s in before[-1:] + after[:1]]


def _title(sleep: Sleep, last_night_s: float | None) -> str:
    summary = sleep.night.summary
    if sleep.in_progress:
        return "in_progress"
    if summary.is_nap:
        return "nap"
    is_last_night = summary.start_s == last_night_s and sleep.is_recent
    return "last_night" if is_last_night else "night"


def _usual_sleep_s(sleep: Sleep, earlier: list[Summary]) -> float | None:
    nights = main_sleeps(night for night in earlier if night.doubt is None)
    if (
        sleep.in_progress
        or sleep.night.summary.is_nap
        or sleep.night.summary.doubt is not None
        or len(nights) < USUAL_MIN_NIGHTS
    ):
        return None
    return median(night.total_sleep_s for night in nights)


async def _async_next_s(
    recall: Recall, summary: Summary, open_sleep: Sleep | None
) -> float | None:
    stored_s = await recall.bed.nights.async_next_start_s(
        recall.sleeper, summary.start_s
    )
    if stored_s is None and open_sleep is not None:
        open_s = open_sleep.night.summary.start_s
        return open_s if open_s > summary.start_s else None
    return stored_s
