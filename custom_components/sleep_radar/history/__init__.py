"""Years of nights in one SQLite file, apart from the recorder and its purges."""

from collections.abc import Callable
from math import inf
from pathlib import Path
from sqlite3 import Connection
from typing import Any

from homeassistant.const import EVENT_HOMEASSISTANT_CLOSE
from homeassistant.core import Event, HomeAssistant, callback
from homeassistant.helpers.singleton import singleton

from ..common.issues import async_report_damaged_history
from ..const import DOMAIN, LOGGER
from . import facts, schema
from .database import Database
from .errors import HistoryError, NewerHistoryError

__all__ = ["History", "HistoryError", "NewerHistoryError", "async_get_history"]

FILE_NAME = "history.db"


class History:
    """The event loop's way into the file. An owner is a bed's or a sleeper's id.

    Every call may raise `HistoryError`, which is ready to be shown to the user.
    """

    def __init__(self, hass: HomeAssistant) -> None:
        self._hass = hass
        self.database = Database(
            Path(hass.config.path(DOMAIN, FILE_NAME)), self._report_damage
        )
        hass.bus.async_listen_once(EVENT_HOMEASSISTANT_CLOSE, self._async_close)

    async def async_run[T](self, job: Callable[[Connection], T]) -> T:
        """Run `job` as one transaction in the executor."""
        return await self._hass.async_add_executor_job(self.database.run, job)

    async def async_erase[T](self, job: Callable[[Connection], T]) -> T:
        """Run a job that deletes, and leave no copy of what it deleted on disk."""
        result = await self.async_run(job)
        await self._hass.async_add_executor_job(self.database.scrub)
        return result

    async def async_erase_owner(self, owner: str) -> None:
        """Erase everything about one bed or sleeper."""
        await self.async_erase(lambda db: schema.erase_owner(db, owner))

    async def async_get(self, owner: str, key: str) -> Any:
        """Return the JSON value stored under a key, or None."""
        return await self.async_run(lambda db: facts.get(db, owner, key))

    async def async_put(self, owner: str, key: str, value: Any) -> None:
        """Store a JSON value under a key."""
        await self.async_run(lambda db: facts.put(db, owner, key, value))

    async def async_records(
        self, owner: str, kind: str, since_s: float = -inf, until_s: float = inf
    ) -> list[tuple[float, Any]]:
        """Return the times and JSON values of one kind within a span, oldest first."""
        return await self.async_run(
            lambda db: facts.records(db, owner, kind, since_s, until_s)
        )

    async def async_put_records(
        self, owner: str, kind: str, values: dict[float, Any]
    ) -> None:
        """Store JSON values by their time. None deletes one; retention applies."""
        await self.async_run(lambda db: facts.put_records(db, owner, kind, values))

    async def _async_close(self, _event: Event) -> None:
        await self._hass.async_add_executor_job(self.database.close)

    def _report_damage(self, aside: Path) -> None:
        LOGGER.error(
            "The history was damaged, and has been set aside as %s", aside.name
        )
        self._hass.loop.call_soon_threadsafe(
            async_report_damaged_history, self._hass, str(aside)
        )


@callback
@singleton(f"{DOMAIN}_history")
def async_get_history(hass: HomeAssistant) -> History:
    """Return the history that all beds share."""
    return History(hass)
