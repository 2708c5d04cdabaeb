"""The sleeps that belong to some days of the calendar."""

from datetime import date, timedelta
from typing import NamedTuple

from homeassistant.util import dt as dt_util

from ..bed import Bed
from ..common.sleeper import Sleeper
from ..dsp.durations import DAY_S
from ..dsp.sleep.nights import main_sleeps
from ..dsp.sleep.records import Summary


class Sleeps(NamedTuple):
    """The main sleeps, and the same together with the naps. Both are oldest first."""

    mains: list[Summary]
    everything: list[Summary]


async def async_sleeps_ending(
    bed: Bed, sleeper: Sleeper, first: date, last: date, *, believed: bool = False
) -> Sleeps:
    """Return the sleeps that ended on some local days, or only the `believed` ones."""
    since_s = dt_util.start_of_local_day(first).timestamp()
    until_s = dt_util.start_of_local_day(last + timedelta(days=1)).timestamp()
    read = bed.nights.async_believed if believed else bed.nights.async_summaries
    # Whether a sleep is a main one depends on the one before it.
    around = await read(sleeper, since_s - DAY_S, until_s)
    mains, everything = (
        [night for night in nights if since_s <= night.end_s < until_s]
        for nights in (main_sleeps(around), around)
    )
    return Sleeps(mains, everything)
