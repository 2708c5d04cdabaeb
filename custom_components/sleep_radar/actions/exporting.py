"""The action that writes nights to a file."""

from collections.abc import Callable, Iterator
from functools import partial
from math import inf
from pathlib import Path
from tempfile import NamedTemporaryFile
from typing import TextIO, cast

import probatio
from homeassistant.core import ServiceCall, ServiceResponse
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import config_validation as cv

from ..common.errors import refusal
from ..common.sleeper import Sleeper
from ..const import DOMAIN
from ..dsp.sleep.records import Night
from ..history import nights
from .fields import ATTR_END, ATTR_PATH, ATTR_START, async_allowed_path, instant
from .night_files import write_csv, write_json
from .targets import TARGET_SCHEMA, async_sleepers

SCHEMA = TARGET_SCHEMA.extend(
    {
        probatio.Required(ATTR_PATH): cv.string,
        probatio.Optional(ATTR_START): instant,
        probatio.Optional(ATTR_END): instant,
    }
)


async def async_export_nights(call: ServiceCall) -> ServiceResponse:
    """Write the nights that overlap a span, in the format that the path's ending names."""
    bed, sleepers = async_sleepers(call)
    path = await async_allowed_path(call)
    since_s, until_s = call.data.get(ATTR_START, -inf), call.data.get(ATTR_END, inf)
    if until_s < since_s:
        raise refusal("end_before_start")
    found = {s: await bed.nights.async_summaries(s, since_s, until_s) for s in sleepers}

    def whole_nights(sleeper: Sleeper) -> Iterator[Night]:
        # One at a time, so that the beds' own writes get their turn.
        for summary in found[sleeper]:
            read = partial(nights.get, owner=sleeper.id, start_s=summary.start_s)
            if (night := bed.history.database.run(read)) is not None:
                yield night

    writers: dict[str, Callable[[TextIO], None]] = {
        ".csv": lambda file: write_csv(file, ((s.name, found[s]) for s in sleepers)),
        ".json": lambda file: write_json(
            file, ((s.name, whole_nights(s)) for s in sleepers)
        ),
    }
    if (write := writers.get(path.suffix.lower())) is None:
        raise refusal("unknown_export_format")
    try:
        await call.hass.async_add_executor_job(_replace_file, path, write)
    except OSError as error:
        raise cannot_write(path, error) from error
    return {"path": str(path), "nights": sum(map(len, found.values()))}


def cannot_write(path: Path, error: OSError) -> HomeAssistantError:
    """Return the error for a file that could not be written."""
    return HomeAssistantError(
        translation_domain=DOMAIN,
        translation_key="cannot_write",
        translation_placeholders={"path": str(path), "error": str(error.strerror)},
    )


def _replace_file(path: Path, write: Callable[[TextIO], None]) -> None:
    """Write beside the file first, so that a failure leaves an earlier export whole."""
    with NamedTemporaryFile(
        "w", encoding="utf-8", newline="", dir=path.parent, delete_on_close=False
    ) as file:
        write(cast(TextIO, file))
        file.close()
        Path(file.name).replace(path)
