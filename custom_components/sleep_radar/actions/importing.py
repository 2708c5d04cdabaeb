"""The action that adds nights from a recording or an export."""

from collections.abc import Sequence
from pathlib import Path

import probatio
from homeassistant.core import ServiceCall, ServiceResponse
from homeassistant.helpers import config_validation as cv
from homeassistant.util import dt as dt_util

from ..dsp.errors import InputError
from ..dsp.sleep.records import Night
from ..sleeper import Sleeper
from .fields import ATTR_PATH, ATTR_START, async_allowed_path, instant
from .night_files import read_json
from .targets import TARGET_SCHEMA, async_sleepers, refusal

SCHEMA = TARGET_SCHEMA.extend(
    {probatio.Required(ATTR_PATH): cv.string, probatio.Optional(ATTR_START): instant}
)


async def async_import_recording(call: ServiceCall) -> ServiceResponse:
    """Add a file's nights, except where the history has one already."""
    bed, sleepers = async_sleepers(call)
    path = await async_allowed_path(call)
    try:
        found = await call.hass.async_add_executor_job(_exported, path, sleepers)
    except (InputError, OSError) as error:
        cause = error.strerror if isinstance(error, OSError) else error
        raise refusal("cannot_import", path=path.name, error=str(cause)) from error
    everyones = [night for nights in found.values() for night in nights]
    # A night in the future would stand as "last night" until its time came.
    if any(night.summary.end_s > dt_util.utcnow().timestamp() for night in everyones):
        raise refusal("in_the_future", path=path.name)
    imported = sum([await bed.nights.async_add(*each) for each in found.items()])
    return {"imported": imported, "skipped": len(everyones) - imported}


def _exported(path: Path, sleepers: Sequence[Sleeper]) -> dict[Sleeper, list[Night]]:
    """Match the sleepers in an export by name, or if no name fits, by side."""
    exported = read_json(path)
    by_name = {name.casefold(): nights for name, nights in exported}
    found = {s: by_name[key] for s in sleepers if (key := s.name.casefold()) in by_name}
    if found:
        return found
    if len(exported) != len(sleepers):
        raise InputError("neither the names nor the number of its sleepers fit")
    return {s: nights for s, (_, nights) in zip(sleepers, exported, strict=True)}
