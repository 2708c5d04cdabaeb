"""The action that adds nights from a recording or an export."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import probatio
from homeassistant.core import HomeAssistant, ServiceCall, ServiceResponse
from homeassistant.helpers import config_validation as cv
from homeassistant.util import dt as dt_util

from ..bed import Bed
from ..common.errors import refusal
from ..common.sleeper import Sleeper
from ..dsp.activity.records import Stretch
from ..dsp.errors import InputError
from ..dsp.formats.notes import Choices, parse_choices
from ..dsp.sleep.records import Night
from ..dsp.sleep.settings import BedSettings
from ..health import health_of
from .fields import ATTR_PATH, ATTR_START, async_allowed_path, instant
from .night_files import FORMAT, read_json
from .targets import TARGET_SCHEMA, async_sleepers

ATTR_USE = "use"


def choices(value: Any) -> Choices:
    """Validate roles, written as ROLE=NAME or as a mapping to a name or to several."""
    pairs = (
        [
            f"{role}={name}"
            for role, names in value.items()
            for name in cv.ensure_list(names)
        ]
        if isinstance(value, Mapping)
        else map(cv.string, cv.ensure_list(value))
    )
    try:
        return parse_choices(pairs)
    except InputError as error:
        raise probatio.Invalid(str(error)) from error


SCHEMA = TARGET_SCHEMA.extend(
    {
        probatio.Required(ATTR_PATH): cv.string,
        probatio.Optional(ATTR_START): instant,
        probatio.Optional(ATTR_USE): choices,
    }
)


@dataclass(frozen=True, slots=True)
class Request:
    """Whose a file is, and what it does not say itself."""

    sleepers: Sequence[Sleeper]
    start_s: float | None = None
    use: Choices = field(default_factory=dict)
    # Told the share that is done, from another thread. It may raise to stop the work.
    progress: Callable[[float], None] = lambda _share: None


@dataclass(frozen=True, slots=True)
class Found:
    """What a file holds."""

    file_name: str
    nights: dict[Sleeper, list[Night]]
    activity: Sequence[Stretch] = ()
    # `used`, `ignored` and `warnings`, which our own export has no need of.
    account: Mapping[str, Any] = field(default_factory=dict)


async def async_import_recording(call: ServiceCall) -> ServiceResponse:
    """Add a file's nights, except where the history has one already, and its activity."""
    bed, sleepers = async_sleepers(call)
    path = await async_allowed_path(call)
    request = Request(sleepers, call.data.get(ATTR_START), call.data.get(ATTR_USE, {}))
    found = await call.hass.async_add_executor_job(read_file, call.hass, path, request)
    return await async_store(bed, sleepers[0], found)


def read_file(hass: HomeAssistant, path: Path, request: Request) -> Found:
    """Return what a file or folder holds. This blocks."""
    try:
        if _is_our_export(path):
            return Found(path.name, _exported(path, request.sleepers))
        return _analysed(hass, path, request)
    except (InputError, OSError, ImportError) as error:
        cause = error.strerror if isinstance(error, OSError) else error
        raise refusal("cannot_import", path=path.name, error=str(cause)) from error


async def async_store(bed: Bed, active: Sleeper, found: Found) -> dict[str, Any]:
    """Store what was found, any activity as `active`'s, and return the response."""
    nights = [night for theirs in found.nights.values() for night in theirs]
    ends_s = [night.summary.end_s for night in nights] + [
        s.end_s for s in found.activity
    ]
    if not ends_s:
        raise refusal(
            "nothing_to_import", path=found.file_name, **account_in_words(found.account)
        )
    # A night in the future would stand as "last night" until its time came.
    if max(ends_s) > dt_util.utcnow().timestamp():
        raise refusal("in_the_future", path=found.file_name)
    wants_activity = health_of(bed).people[active.index].settings.any_on
    if not nights and not wants_activity:
        raise refusal("energy_is_off")

    imported = sum([await bed.nights.async_add(*each) for each in found.nights.items()])
    response: dict[str, Any] = {"imported": imported, "skipped": len(nights) - imported}
    if found.activity and wants_activity:
        await health_of(bed).async_import(active, found.activity)
        response["activity_s"] = round(sum(s.end_s - s.start_s for s in found.activity))
    return response | dict(found.account)


def account_in_words(account: Mapping[str, Any]) -> dict[str, str]:
    """Return what was used, ignored and warned of, as a line each."""
    used = [
        f"{role}={name}"
        for role, names in account.get("used", {}).items()
        for name in names
    ]
    lists = {"used": used} | {
        key: account.get(key, ()) for key in ("ignored", "warnings")
    }
    return {key: "; ".join(items) or "-" for key, items in lists.items()}


def _is_our_export(path: Path) -> bool:
    """Take any JSON as ours that is no known vendor's, so that damage is named as such."""
    from ..dsp.formats.exports import is_export
    from ..dsp.formats.tables.sensor_logger import is_json_export

    if path.suffix.lower() != ".json" or path.is_dir():
        return False
    if not path.is_file():
        raise InputError("no such file")
    with path.open(encoding="utf-8", errors="replace") as file:
        head = file.read(1000)
    return FORMAT in head or not (
        is_export(path) or is_json_export(head.lstrip("\ufeff"))
    )


def _analysed(hass: HomeAssistant, path: Path, request: Request) -> Found:
    # Its readers and filters take memory that a bed otherwise never needs.
    from ..dsp.analysis import Options, analyze_dated

    def progress(done: float, total: float | None) -> None:
        if hass.is_stopping:
            raise InputError("Home Assistant is stopping")
        request.progress(min(done / total, 1.0) if total else 0.0)

    sleepers = request.sleepers
    options = Options(
        bed=BedSettings(sleepers=len(sleepers)),
        ages=tuple(sleeper.age for sleeper in sleepers),
        zone=dt_util.get_default_time_zone(),
        use=request.use,
    )
    analysis = analyze_dated(path, options, request.start_s, progress)
    # What is worn belongs to one person, and the file does not say to whom.
    if len(sleepers) > max(len(analysis.sleepers or ()), 1):
        raise refusal("choose_sleeper")
    nights = {
        sleeper: [night for night in analysis.nights if night.summary.sleeper == side]
        for side, sleeper in enumerate(sleepers)
    }
    account = {
        "used": {role: list(names) for role, names in analysis.used.items()},
        "ignored": list(analysis.ignored),
        "warnings": list(analysis.warnings),
    }
    return Found(path.name, nights, analysis.stretches or (), account)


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
