"""Fields that several actions share."""

from pathlib import Path
from typing import Any

import probatio
from homeassistant.core import ServiceCall
from homeassistant.helpers import config_validation as cv
from homeassistant.util import dt as dt_util

from ..common.errors import refusal

ATTR_END = "end"
ATTR_PATH = "path"
ATTR_START = "start"


def instant(value: Any) -> float:
    """Validate a date and time as Unix time. Without a zone it is in Home Assistant's."""
    try:
        return dt_util.as_utc(cv.datetime(value)).timestamp()
    except OverflowError as error:
        raise probatio.Invalid("date out of range") from error


async def async_allowed_path(call: ServiceCall) -> Path:
    """Return a call's path with its links resolved, if the user has allowed its folder."""
    config, given = call.hass.config, call.data[ATTR_PATH]

    def resolve() -> Path | None:
        try:
            path = Path(config.path(given)).resolve()
            return path if config.is_allowed_path(str(path)) else None
        except OSError, ValueError:
            return None

    if (path := await call.hass.async_add_executor_job(resolve)) is None:
        raise refusal("path_not_allowed", path=given)
    return path
