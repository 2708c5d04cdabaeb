"""From a question to its answer, for Assist and for language models alike."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from homeassistant.core import HomeAssistant

from ...bed import Bed
from ...history import HistoryError
from ...languages import words
from ...reports.recall import Recall
from ..question import Question, async_meant, async_visible
from ..speech import Speech
from .topics import TOPICS, About

__all__ = ["TOPICS", "About", "Reply", "async_answer"]


@dataclass(frozen=True, slots=True)
class Reply:
    """What to say, and whether it is a request for a name rather than an answer."""

    text: str
    wants_name: bool = False


async def async_answer(
    hass: HomeAssistant, beds: Sequence[Bed], question: Question
) -> Reply:
    """Answer from these beds, as far as the one who asks may see them."""
    language = words("speech", question.language)
    speech = Speech(language, hass.config.units.temperature_unit)
    user_id = question.context.user_id
    user = await hass.auth.async_get_user(user_id) if user_id else None
    visible = [] if user_id and user is None else async_visible(hass, beds, user)
    if not visible:
        return Reply(speech.say("no_bed"))

    if question.names_no_such_time:
        return Reply(speech.say("no_such_time"))

    topic = TOPICS[question.topic]
    if topic.about is About.EVERYBODY and question.name is None:
        meant = visible
    elif not (meant := async_meant(hass, visible, question)):
        return Reply(speech.say("unknown_name", names=speech.join(_names(visible))))
    elif len({each.bed for each in meant} if topic.about is About.BED else meant) > 1:
        return _ask_for_name(meant, speech)

    if question.name is not None:
        speech = replace(speech, name=meant[0].name)
    try:
        return Reply(await topic.answer(meant, question, speech))
    except HistoryError:
        return Reply(speech.say("failed"))


def _ask_for_name(meant: Sequence[Recall], speech: Speech) -> Reply:
    names = _names(meant)
    if len(names) == 1:
        return Reply(speech.say("same_name", name=names[0]))
    return Reply(speech.say("which_sleeper", names=speech.join(names, "or")), True)


def _names(sleepers: Sequence[Recall]) -> list[str]:
    return list(dict.fromkeys(each.name for each in sleepers))
