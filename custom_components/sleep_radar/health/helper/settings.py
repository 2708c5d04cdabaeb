"""A personal-day helper's options."""

from dataclasses import dataclass
from enum import StrEnum
from typing import Final

from ...dsp.durations import HOUR_S
from ...dsp.health.day_figures import Statistic
from ...dsp.health.personal_day import MIN_SLEEP_S

SOURCE_PERSONAL_DAY: Final = "personal_day"


class StartFrom(StrEnum):
    """What says that a day has started."""

    SENSOR = "sensor"
    SIGNS = "signs"
    PHONE = "phone"


@dataclass(frozen=True, slots=True)
class HelperSettings:
    """The names are those of the forms' fields."""

    entity_id: str
    statistic: Statistic
    start_from: StartFrom
    scaled: bool = False
    day_started: str = ""
    signs: tuple[str, ...] = ()
    resting: tuple[str, ...] = ()
    signs_needed: int = 2
    min_sleep_h: float = MIN_SLEEP_S / HOUR_S
    webhook_id: str = ""
    local_only: bool = True

    @property
    def is_sum(self) -> bool:
        """Whether the figure grows through the day."""
        return self.statistic in (Statistic.SUM, Statistic.SUM_OF_VALUES)
