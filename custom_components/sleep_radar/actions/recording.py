"""The action that records a radar kit's raw stream."""

from datetime import timedelta

import probatio
from homeassistant.core import ServiceCall, ServiceResponse
from homeassistant.helpers import config_validation as cv
from homeassistant.util import dt as dt_util

from ..common.errors import refusal
from ..dsp.formats.mr60_capture import SUFFIX
from ..sources.serial import KitSource
from .exporting import cannot_write
from .fields import ATTR_PATH, async_allowed_path
from .targets import TARGET_SCHEMA, async_sleepers

ATTR_DURATION = "duration"

SCHEMA = TARGET_SCHEMA.extend(
    {
        probatio.Required(ATTR_PATH): cv.string,
        probatio.Required(ATTR_DURATION): probatio.All(
            cv.time_period,
            probatio.Range(min=timedelta(seconds=1), max=timedelta(hours=24)),
        ),
    }
)


async def async_record_radar(call: ServiceCall) -> ServiceResponse:
    """Begin a recording, which ends by itself."""
    bed, _ = async_sleepers(call)
    if not isinstance(source := bed.source, KitSource):
        raise refusal("not_a_kit")
    path = await async_allowed_path(call)
    if path.suffix.lower() != SUFFIX:
        raise refusal("wrong_recording_suffix", suffix=SUFFIX)
    if source.is_recording:
        raise refusal("already_recording")
    duration: timedelta = call.data[ATTR_DURATION]
    try:
        await source.async_record(path, bed.clock.now_s(), duration.total_seconds())
    except FileExistsError:
        raise refusal("recording_exists", path=str(path)) from None
    except OSError as error:
        raise cannot_write(path, error) from error
    return {"path": str(path), "until": (dt_util.utcnow() + duration).isoformat()}
