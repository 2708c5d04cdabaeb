"""A question, who asked it and where, and whom it is about."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import date

from homeassistant.auth.models import User
from homeassistant.core import Context, HomeAssistant, callback
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er

from ..bed import Bed
from ..bed.devices import async_device_of, async_may_read
from ..const import CONF_AREA
from ..reports.recall import Recall
from .dates import ClockTime, Period
from .text import speakable


@dataclass(frozen=True, slots=True)
class Question:
    """`topic` is a key of `answers.TOPICS`."""

    topic: str
    language: str | None
    context: Context = field(default_factory=Context)
    # The sleeper who was named. Without one it is about the speaker.
    name: str | None = None
    # The main sleep is meant, even if a later one is under way.
    last_night: bool = False
    device_id: str | None = None
    satellite_id: str | None = None
    # The key in `answers.figures.FIGURES` of what must be said first.
    figure: str | None = None
    # The day on which the night that is meant ended, or will end.
    day: date | None = None
    time: ClockTime | None = None
    periods: tuple[Period, ...] = ()
    # What the speaker suspects of waking them, in their own words.
    thing: str | None = None
    names_no_such_time: bool = False

    @property
    def is_about_now(self) -> bool:
        """Whether nothing in it points to an earlier sleep or moment."""
        return not (self.last_night or self.day or self.time or self.periods)


def names_of(recall: Recall) -> set[str]:
    """Return what a sleeper may be called."""
    names = {recall.name, recall.sleeper.name}
    if person := recall.bed.hass.states.get(recall.sleeper.person_entity_id or ""):
        # People are called by their first name.
        names |= {person.name, person.name.partition(" ")[0]}
    return {speakable(name) for name in names} - {""}


@callback
def async_visible(
    hass: HomeAssistant, beds: Sequence[Bed], user: User | None
) -> list[Recall]:
    """Return the sleepers whom a user may ask about. A satellite has no user."""
    return [
        Recall(bed, sleeper, user)
        for bed in beds
        for sleeper in bed.sleepers
        if user is None or async_may_read(hass, user, sleeper)
    ]


@callback
def async_meant(
    hass: HomeAssistant, visible: list[Recall], question: Question
) -> list[Recall]:
    """Narrow the sleepers down by name, then by login, then by the room."""
    meant = visible
    if question.name is not None:
        meant = [each for each in meant if speakable(question.name) in names_of(each)]
    meant = [each for each in meant if each.is_the_user] or meant
    if (area_id := _area_asked_in(hass, question)) is not None:
        meant = [each for each in meant if _area_of(each) == area_id] or meant
    return meant


def _area_of(recall: Recall) -> str | None:
    bed = recall.bed
    return (
        async_device_of(bed, recall.sleeper).area_id
        or async_device_of(bed).area_id
        or bed.entry.options.get(CONF_AREA)
    )


def _area_asked_in(hass: HomeAssistant, question: Question) -> str | None:
    device_id = question.device_id
    if satellite := er.async_get(hass).async_get(question.satellite_id or ""):
        if satellite.area_id is not None:
            return satellite.area_id
        device_id = satellite.device_id or device_id
    device = dr.async_get(hass).async_get(device_id or "")
    return device.area_id if device else None
