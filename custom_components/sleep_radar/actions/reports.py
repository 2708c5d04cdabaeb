"""The actions that answer: one night, and trends over many."""

from datetime import date
from typing import Any

import probatio
from homeassistant.auth.models import User
from homeassistant.const import ATTR_DATE
from homeassistant.core import ServiceCall, ServiceResponse
from homeassistant.helpers import config_validation as cv
from homeassistant.util import dt as dt_util

from ..dsp.durations import DAY_S
from ..dsp.formats.plain import to_plain
from ..dsp.health.trends import trends
from ..reports.advice import cough_advice_for
from ..reports.changes import async_outcomes
from ..reports.days import async_sleeps_ending
from ..reports.disturbers import condition_report, disturber_report, outcome_report
from ..reports.night import night_report, summary_report
from ..reports.permitted import permitted_disturber, permitted_night, permitted_outcomes
from .targets import TARGET_SCHEMA, async_permitted_sleeper

ATTR_DAYS = "days"
MAX_DAYS = 3660

DATE = probatio.All(cv.date, probatio.Range(min=date(1971, 1, 1), max=date(9000, 1, 1)))

GET_REPORT_SCHEMA = TARGET_SCHEMA.extend({probatio.Optional(ATTR_DATE): DATE})
GET_TRENDS_SCHEMA = TARGET_SCHEMA.extend(
    {
        probatio.Optional(ATTR_DAYS, default=30): probatio.All(
            probatio.Coerce(int), probatio.Range(min=1, max=MAX_DAYS)
        )
    }
)


async def async_user_of(call: ServiceCall) -> User | None:
    """Return the user behind a call. An automation has none."""
    user_id = call.context.user_id
    return await call.hass.auth.async_get_user(user_id) if user_id else None


async def async_get_report(call: ServiceCall) -> ServiceResponse:
    """Return last night, or the night that ended on a date, with the naps after it."""
    bed, sleeper = await async_permitted_sleeper(call)
    if ATTR_DATE in call.data:
        day = call.data[ATTR_DATE]
        mains, ended = await async_sleeps_ending(bed, sleeper, day, day)
        main = max(mains, key=lambda summary: summary.total_sleep_s, default=None)
        naps = [summary for summary in ended if summary is not main]
        under_way = None
    else:
        main, recent = bed.nights.last(sleeper), bed.nights.recent(sleeper)
        naps = [nap for nap in recent if main is None or nap.start_s > main.start_s]
        under_way = await bed.async_night_so_far(sleeper)
        # A finished night stays open for a while, in case the sleeper goes back to bed.
        if under_way and any(s.end_s >= under_way.summary.end_s for s in recent):
            under_way = None
    night = await bed.nights.async_night(sleeper, main.start_s) if main else None
    user = await async_user_of(call)
    report: dict[str, Any] = {
        "sleeper": sleeper.name,
        "night": night and night_report(bed, permitted_night(user, night)),
        "naps": [summary_report(nap) for nap in naps],
        "under_way": under_way and night_report(bed, permitted_night(user, under_way)),
    }
    return report


async def async_get_trends(call: ServiceCall) -> ServiceResponse:
    """Return the means over some days, and the suspects with their evidence."""
    bed, sleeper = await async_permitted_sleeper(call)
    days, language = call.data[ATTR_DAYS], call.hass.config.language
    since_s = dt_util.utcnow().timestamp() - days * DAY_S
    summaries = await bed.nights.async_believed(sleeper, since_s)
    found = await call.hass.async_add_executor_job(
        trends, summaries, dt_util.get_default_time_zone()
    )
    user = await async_user_of(call)
    outcomes = permitted_outcomes(user, await async_outcomes(bed, sleeper))
    disturbers = [
        disturber_report(bed, permitted_disturber(user, each), outcomes, language)
        for each in found.disturbers
    ]
    conditions = [condition_report(bed, each, language) for each in found.conditions]
    advice = [each["advice"] for each in disturbers + conditions if each["advice"]]
    report: dict[str, Any] = {
        "sleeper": sleeper.name,
        "days": days,
        **to_plain(found),
        "disturbers": disturbers,
        "conditions": conditions,
        "changes": [outcome_report(bed, outcome) for outcome in outcomes],
        "advice": advice + cough_advice_for(found.coughs, language),
    }
    return report
