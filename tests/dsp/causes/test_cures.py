from dataclasses import replace

import pytest

from sleep_radar_dsp.causes.cures import Change
from sleep_radar_dsp.sleep.evidence import outcome_of

from .nights import DAY, at_random, fortnight, suspect, waker


def muffled(onsets_s, _, rng):
    return [suspect("switch.boiler", at_random(onsets_s, rng, 2))]


def outcome(before, after, nights_after=14):
    nights = fortnight(before) + fortnight(after, first_day=14)[:nights_after]
    return outcome_of(Change(13.5 * DAY, "switch.boiler"), [n.summary for n in nights])


@pytest.mark.parametrize("after", [muffled, lambda *_: []])
def test_muffling_a_disturber_helps_and_so_does_keeping_it_off(after):
    found = outcome(waker(), after)
    assert (found.verdict, found.nights_before, found.nights_after) == (
        "helped",
        14,
        14,
    )
    assert found.wakings_per_week_before > 6.5 > 0.5 > found.wakings_per_week_after


def test_a_change_that_changed_nothing_did_not_help():
    assert outcome(waker(), waker()).verdict == "did_not_help"


def test_a_few_nights_cannot_tell_and_an_innocent_cannot_be_cured():
    assert outcome(waker(), muffled, nights_after=4).verdict == "cannot_tell_yet"
    assert outcome(waker(), muffled, nights_after=0).wakings_per_week_after is None
    assert outcome(muffled, lambda *_: []).verdict == "cannot_tell_yet"


@pytest.mark.parametrize(("fewer", "verdict"), [(3, "helped"), (0, "did_not_help")])
def test_a_change_to_no_suspect_is_judged_by_all_wakings(fewer, verdict):
    (summary,) = {n.summary for n in fortnight(muffled)[:1]}
    nights = [
        replace(
            summary,
            start_s=day * DAY,
            end_s=day * DAY + summary.end_s,
            awakenings=5 + day % 3 - fewer * (day >= 14),
        )
        for day in range(28)
    ]
    assert outcome_of(Change(13.5 * DAY), nights).verdict == verdict
