"""The action that adds nights from a recording or an export."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import probatio
from homeassistant.core import ServiceCall, ServiceResponse
from homeassistant.helpers import config_validation as cv
from homeassistant.util import dt as dt_util

from ..common.sleeper import Sleeper
from ..dsp.activity.records import Stretch
from ..dsp.errors import InputError
from ..dsp.sleep.records import Night
from ..dsp.sleep.settings import BedSettings
from ..health import health_of
from .fields import ATTR_PATH, ATTR_START, async_allowed_path, instant
from .night_files import read_json
from .targets import TARGET_SCHEMA, async_sleepers, refusal

SCHEMA = TARGET_SCHEMA.extend(
    {probatio.Required(ATTR_PATH): cv.string, probatio.Optional(ATTR_START): instant}
)


@dataclass(frozen=True, slots=True)
class _Found:
    """What a file holds."""

    nights: dict[Sleeper, list[Night]]
    activity: Sequence[Stretch] = ()


async def async_import_recording(call: ServiceCall) -> ServiceResponse:
    """Add a file's nights, except where the history has one already, and its activity."""
    bed, sleepers = async_sleepers(call)
    path = await async_allowed_path(call)
    try:
        found = await call.hass.async_add_executor_job(_read, call, path, sleepers)
    except (InputError, OSError, ImportError) as error:
        cause = error.strerror if isinstance(error, OSError) else error
        raise refusal("cannot_import", path=path.name, error=str(cause)) from error

    nights = [night for theirs in found.nights.values() for night in theirs]
    ends_s = [night.summary.end_s for night in nights] + [
        s.end_s for s in found.activity
    ]
    if not ends_s:
        raise refusal("nothing_to_import", path=path.name)
    # A night in the future would stand as "last night" until its time came.
    if max(ends_s) > dt_util.utcnow().timestamp():
        raise refusal("in_the_future", path=path.name)
    wants_activity = health_of(bed).people[sleepers[0].index].settings.any_on
    if not nights and not wants_activity:
        raise refusal("energy_is_off")

    imported = sum([await bed.nights.async_add(*each) for each in found.nights.items()])
    response: dict[str, Any] = {"imported": imported, "skipped": len(nights) - imported}
    if found.activity and wants_activity:
        await health_of(bed).async_import(sleepers[0], found.activity)
        response["activity_s"] = round(sum(s.end_s - s.start_s for s in found.activity))
    return response


def _read(call: ServiceCall, path: Path, sleepers: Sequence[Sleeper]) -> _Found:
    if path.suffix.lower() == ".json":
        return _Found(_exported(path, sleepers))

    # Its readers and filters take memory that a bed otherwise never needs.
    from ..dsp.analysis import Options, analyze_dated

    def give_way_to_shutdown(_done_s: float, _length_s: float | None) -> None:
        if call.hass.is_stopping:
            raise InputError("Home Assistant is stopping")

    options = Options(
        bed=BedSettings(sleepers=len(sleepers)),
        ages=tuple(sleeper.age for sleeper in sleepers),
        zone=dt_util.get_default_time_zone(),
    )
    analysis = analyze_dated(
        path, options, start_s=call.data.get(ATTR_START), progress=give_way_to_shutdown
    )
    # What is worn belongs to one person, and the file does not say to whom.
    if len(sleepers) > max(len(analysis.sleepers or ()), 1):
        raise refusal("choose_sleeper")
    nights = {
        sleeper: [night for night in analysis.nights if night.summary.sleeper == side]
        for side, sleeper in enumerate(sleepers)
    }
    return _Found(nights, analysis.stretches or ())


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
