"""Answers about the present."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

from ...dsp.sleep.stages import SleepState
from ...reports.recall import Recall
from ..question import Question
from ..speech import Speech

_ORDER = ("asleep", "awake", "in_bed", "out_of_bed", "unknown")
_IN_BED = dict.fromkeys((SleepState.ASLEEP, SleepState.AWAKE), "in_bed")


async def async_who_is_asleep(
    sleepers: Sequence[Recall], _question: Question, speech: Speech
) -> str:
    """Say who is asleep, awake or up."""
    return " ".join(_who_is(sleepers, {}, speech))


async def async_who_is_in_bed(
    sleepers: Sequence[Recall], _question: Question, speech: Speech
) -> str:
    """Say who is in bed and who is not."""
    return " ".join(_who_is(sleepers, _IN_BED, speech))


def _who_is(
    sleepers: Sequence[Recall], told_as: Mapping[SleepState, str], speech: Speech
) -> Iterator[str]:
    names = defaultdict[str, list[str]](list)
    for each in sleepers:
        live = each.bed.live.state(each.sleeper)
        state = live.state if live else SleepState.UNKNOWN
        names[told_as.get(state, state)].append(each.name)
    if len(names[SleepState.OUT_OF_BED]) == len(sleepers) > 1:
        yield speech.say("nobody_in_bed")
        return
    for key in _ORDER:
        if group := names[key]:
            verb = "is" if len(group) == 1 else "are"
            yield speech.say(f"{verb}_{key}", names=speech.join(group))
