"""The actions `run_breathing_test` and `log_activity`."""

from datetime import timedelta
from functools import partial

import probatio
from homeassistant.auth.permissions.const import POLICY_READ
from homeassistant.const import Platform
from homeassistant.core import (
    HomeAssistant,
    ServiceCall,
    ServiceResponse,
    SupportsResponse,
    callback,
)
from homeassistant.exceptions import Unauthorized
from homeassistant.helpers import config_validation as cv
from homeassistant.util import dt as dt_util

from ..common.errors import refusal
from ..const import DOMAIN
from ..dsp.activity.records import Activity, Stretch
from ..health.breathing import (
    Measurement,
    async_measure_radar,
    async_take_test,
    result_of,
)
from ..health.household import health_of
from ..health.person import PersonHealth
from ..sources.base import Feed
from ..sources.camera import async_measure_camera, async_measure_file
from .fields import ATTR_PATH, ATTR_START, async_allowed_path, instant
from .targets import TARGET_SCHEMA, async_permitted_sleeper

ATTR_ACTIVITY = "activity"
ATTR_CAMERA = "camera"
ATTR_DURATION = "duration"
ATTR_RADAR = "radar"

DEFAULT_TEST_LENGTH = timedelta(minutes=2)


def _duration(shortest: timedelta, longest: timedelta) -> probatio.All[timedelta]:
    return probatio.All(cv.time_period, probatio.Range(min=shortest, max=longest))


TEST_SCHEMA = TARGET_SCHEMA.extend(
    {
        probatio.Exclusive(ATTR_CAMERA, "source"): cv.entity_domain(Platform.CAMERA),
        probatio.Exclusive(ATTR_PATH, "source"): cv.string,
        probatio.Exclusive(ATTR_RADAR, "source"): cv.boolean,
        probatio.Optional(ATTR_DURATION, default=DEFAULT_TEST_LENGTH): _duration(
            timedelta(seconds=30), timedelta(minutes=10)
        ),
    }
)
LOG_SCHEMA = TARGET_SCHEMA.extend(
    {
        probatio.Required(ATTR_ACTIVITY): probatio.Coerce(Activity),
        probatio.Required(ATTR_DURATION): _duration(
            timedelta(seconds=1), timedelta(hours=24)
        ),
        probatio.Optional(ATTR_START): instant,
    }
)


@callback
def async_setup_health_actions(hass: HomeAssistant) -> None:
    """Register the actions."""
    hass.services.async_register(
        DOMAIN,
        "run_breathing_test",
        _async_run_test,
        TEST_SCHEMA,
        SupportsResponse.OPTIONAL,
    )
    hass.services.async_register(
        DOMAIN, "log_activity", _async_log_activity, LOG_SCHEMA
    )


async def _async_run_test(call: ServiceCall) -> ServiceResponse:
    person = await _async_person(call)
    return result_of(await async_take_test(person, *await _async_source(call, person)))


async def _async_source(
    call: ServiceCall, person: PersonHealth
) -> tuple[str, Measurement]:
    """Return what is to watch the chest, if the caller may use it."""
    hass, user_id = call.hass, call.context.user_id
    user = await hass.auth.async_get_user(user_id) if user_id else None
    threshold = person.settings.cough_threshold_percent / 100
    duration_s = call.data[ATTR_DURATION].total_seconds()

    if ATTR_PATH in call.data:
        if user and not user.is_admin:
            raise Unauthorized(context=call.context)
        path = await async_allowed_path(call)
        return "file", partial(async_measure_file, hass, path, threshold)

    camera = call.data.get(ATTR_CAMERA, person.settings.camera)
    if camera and not call.data.get(ATTR_RADAR):
        if user and not user.permissions.check_entity(camera, POLICY_READ):
            raise Unauthorized(context=call.context, entity_id=camera)
        if hass.states.get(camera) is None:
            raise refusal("test_unknown_camera", camera=camera)
        return camera, partial(
            async_measure_camera, hass, camera, duration_s, threshold
        )

    if Feed.RADAR not in person.bed.feeds:
        raise refusal("test_needs_source")
    if not (person.bed.source.available and person.bed.controls.tracking):
        raise refusal("test_no_radar")
    return ATTR_RADAR, partial(async_measure_radar, person, duration_s, threshold)


async def _async_log_activity(call: ServiceCall) -> None:
    person = await _async_person(call)
    if not person.settings.active_energy:
        raise refusal("energy_is_off")
    now_s = dt_util.utcnow().timestamp()
    duration_s = call.data[ATTR_DURATION].total_seconds()
    start_s = call.data.get(ATTR_START, now_s - duration_s)
    if start_s > now_s:
        raise refusal("activity_in_the_future")
    logged = Stretch(start_s, start_s + duration_s, call.data[ATTR_ACTIVITY], 0.0)
    await person.async_write(lambda diary: diary.add_logged(logged))


async def _async_person(call: ServiceCall) -> PersonHealth:
    bed, sleeper = await async_permitted_sleeper(call)
    return health_of(bed).people[sleeper.index]
