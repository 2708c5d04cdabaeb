"""Answers about the present."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from ...dsp.sleep.stages import SleepState
from ...reports.recall import Recall
from ..speech import Speech

_ORDER = (
    SleepState.ASLEEP,
    SleepState.AWAKE,
    SleepState.OUT_OF_BED,
    SleepState.UNKNOWN,
)


def who_is_asleep(sleepers: Sequence[Recall], speech: Speech) -> Iterator[str]:
    """Say who is asleep, awake or up."""
    names = defaultdict[SleepState, list[str]](list)
    for each in sleepers:
        live = each.bed.live.state(each.sleeper)
        names[live.state if live else SleepState.UNKNOWN].append(each.name)
    if len(names[SleepState.OUT_OF_BED]) == len(sleepers) > 1:
        yield speech.say("nobody_in_bed")
        return
    for state in _ORDER:
        if group := names[state]:
            verb = "is" if len(group) == 1 else "are"
            yield speech.say(f"{verb}_{state}", names=speech.join(group))
