"""Signs from the house that somebody is awake, or away."""

from dataclasses import dataclass

from ...durations import HOUR_S
from .base import Channel, learnt

# A lamp or television that has been on for longer was left on.
LEFT_ON_AFTER_S = 2.5 * HOUR_S
# One that is on for more than this share of sleep, like a night light, says nothing.
MOST_SHARE_OF_SLEEP = 0.3
SLEEP_MEMORY_S = 16 * HOUR_S


@dataclass(slots=True)
class Sign(Channel):
    """A lamp, a television, a phone or a person's whereabouts.

    It can keep somebody awake in the model's eyes, but never wake them: it may be the
    very suspect that the waking is then blamed on.
    """

    share_of_sleep: float = learnt(0.0)

    def report(self, time_s: float, value: float | None) -> None:
        """Take a changed value."""
        self.change(time_s, value)

    def keeps_awake(self, time_s: float, passed_s: float, *, asleep: bool) -> bool:
        """Follow some time, and say whether it spoke against falling asleep."""
        if asleep:
            pull = passed_s / SLEEP_MEMORY_S
            self.share_of_sleep += pull * (bool(self.value) - self.share_of_sleep)
            return False
        return (
            bool(self.value)
            and time_s - self.changed_s < LEFT_ON_AFTER_S
            and self.share_of_sleep < MOST_SHARE_OF_SLEEP
        )
