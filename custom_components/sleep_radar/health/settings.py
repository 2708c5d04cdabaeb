"""What each sleeper has switched on. Everything is off until they do."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Final

from ..dsp.durations import HOUR_S
from ..dsp.formats.plain import from_plain
from ..dsp.health.breathing_test import COUGH_THRESHOLD
from ..dsp.health.day_figures import Statistic
from ..dsp.health.personal_day import MIN_SLEEP_S
from ..dsp.health.respiratory import USUAL_RATE_PER_MIN

# The key in a bed's options. It maps a sleeper's id to the fields of `Settings`.
CONF_HEALTH: Final = "health"


@dataclass(frozen=True, slots=True)
class Settings:
    """One sleeper's choices. The names are those of the forms' fields."""

    respiratory_status: bool = False
    personal_day: bool = False
    active_energy: bool = False
    min_sleep_h: float = MIN_SLEEP_S / HOUR_S

    activity_sensor: str | None = None
    activity_statistic: Statistic = Statistic.SUM
    camera: str | None = None
    lowest_rate: float = USUAL_RATE_PER_MIN[0]
    highest_rate: float = USUAL_RATE_PER_MIN[1]
    cough_threshold_percent: float = 100 * COUGH_THRESHOLD

    caregiver: str | None = None
    tell_on_change: bool = True
    tell_weekly: bool = False
    reminder: str | None = None
    reminder_time: str = "18:00:00"

    webhook_id: str | None = None
    local_only: bool = True

    @property
    def any_on(self) -> bool:
        """Whether there is anything to keep up to date."""
        return self.respiratory_status or self.personal_day or self.active_energy


def settings_of(options: Mapping[str, Any], sleeper_id: str) -> Settings:
    """Return a sleeper's settings from their bed's options."""
    return from_plain(Settings, options.get(CONF_HEALTH, {}).get(sleeper_id, {}))
