"""Messages to a caregiver, and the reminder of the daily breathing test."""

import asyncio
from dataclasses import dataclass, replace
from datetime import datetime, time, timedelta

from homeassistant.const import ATTR_ENTITY_ID, Platform
from homeassistant.core import HomeAssistant
from homeassistant.util import dt as dt_util

from ..const import LOGGER
from ..dsp.health.baseline import Level
from ..dsp.health.respiratory import RespiratoryStatus
from .settings import Settings
from .wording import wording_for

# On Mondays.
WEEKLY_TIME = time(9)
# A reminder that a restart held up for longer than this would come at bedtime.
REMINDER_VALID_S = 2 * 3600
RETRY_S = 15 * 60
SEND_TIMEOUT_S = 30


@dataclass(frozen=True, slots=True)
class Sent:
    """What has been said, so that a restart neither repeats nor loses a message."""

    weekly_s: float
    reminded_s: float
    level: Level = Level.LOW


class Messenger:
    """Sends whatever is due."""

    def __init__(
        self, hass: HomeAssistant, name: str, settings: Settings, sent: Sent
    ) -> None:
        self.sent = sent
        self._hass = hass
        self._name = name
        self._settings = settings
        self._retry_s: dict[str, float] = {}

    async def async_tell_caregiver(self, status: RespiratoryStatus) -> None:
        """Report a change of level, and the week's status."""
        settings, words = self._settings, wording_for(self._hass.config.language)
        if not settings.caregiver:
            return
        now = dt_util.now()
        monday = _latest(now, WEEKLY_TIME)
        monday -= timedelta(days=monday.weekday())
        changed = settings.tell_on_change and status.level not in (
            None,
            self.sent.level,
        )
        weekly = settings.tell_weekly and monday.timestamp() > self.sent.weekly_s
        if not (changed or weekly):
            return
        opening = words.changed if changed else words.weekly
        message = words.message(opening, self._name, status)
        if await self._async_send(settings.caregiver, message):
            level = status.level or self.sent.level
            self.sent = replace(self.sent, weekly_s=now.timestamp(), level=level)

    async def async_remind(self, tested_today: bool) -> None:
        """Send the reminder once its time has come, unless the test has been taken."""
        settings, now = self._settings, dt_util.now()
        due_s = _latest(now, time.fromisoformat(settings.reminder_time)).timestamp()
        if (
            not settings.reminder
            or due_s <= self.sent.reminded_s
            or now.timestamp() - due_s > REMINDER_VALID_S
        ):
            return
        message = wording_for(self._hass.config.language).reminder.format(
            name=self._name
        )
        if tested_today or await self._async_send(settings.reminder, message):
            self.sent = replace(self.sent, reminded_s=due_s)

    async def _async_send(self, target: str, message: str) -> bool:
        """Send to a notify entity or a notify action, and return whether it worked."""
        now_s = dt_util.utcnow().timestamp()
        if now_s < self._retry_s.get(target, 0):
            return False
        action, data = target.removeprefix("notify."), {"message": message}
        if self._hass.states.get(target):
            action, data[ATTR_ENTITY_ID] = "send_message", target
        try:
            async with asyncio.timeout(SEND_TIMEOUT_S):
                await self._hass.services.async_call(
                    Platform.NOTIFY, action, data, blocking=True
                )
        except Exception as error:  # noqa: BLE001
            # A notifier may raise anything, and its text may quote the message.
            LOGGER.warning("A message will be tried again: %s", type(error).__name__)
            self._retry_s[target] = now_s + RETRY_S
            return False
        return True


def _latest(now: datetime, clock: time) -> datetime:
    """Return the last time that the clock showed this."""
    today = datetime.combine(now.date(), clock, now.tzinfo)
    return today if today.timestamp() <= now.timestamp() else today - timedelta(days=1)
