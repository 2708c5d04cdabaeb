"""What each edit does to a night and its figures."""

from contextlib import suppress
from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from sleep_radar_dsp.causes.records import Evidence, Operator, Suspect
from sleep_radar_dsp.formats.plain import from_plain, to_plain
from sleep_radar_dsp.observation import BreathingPause
from sleep_radar_dsp.room import CauseKind
from sleep_radar_dsp.sleep.edit_records import (
    Correction,
    Edit,
    EditedNight,
    EditError,
    EditKind,
)
from sleep_radar_dsp.sleep.edits import MAX_EDITS, corrected, edited, undone
from sleep_radar_dsp.sleep.evidence import recount
from sleep_radar_dsp.sleep.figures import summarize_timeline, with_sounds
from sleep_radar_dsp.sleep.records import (
    Awakening,
    Cause,
    Cough,
    Doubt,
    Exposure,
    Night,
    Timeline,
)
from sleep_radar_dsp.sleep.stages import Stage

HOUR = 3600
BEDTIME_S = 1_800_000_000.0
BOILER = ("climate.boiler", CauseKind.CLIMATE, "Boiler", "heating")


def at(hours):
    return BEDTIME_S + hours * HOUR


def measured(start=0, hours=8, **figures):
    """Awake for the first 15 minutes, and for 15 after two hours, woken by the boiler."""
    start_s, epochs = at(start), round(hours * 120)
    stages = [Stage.AWAKE] * 30 + [Stage.N2] * 210 + [Stage.AWAKE] * 30
    timeline = Timeline(
        (*stages, *[Stage.N3] * (epochs - 270)),
        heart_bpm=(50.0,) * 120 + (60.0,) * (epochs - 120),
        snoring_s=(10.0,) * 120 + (0.0,) * (epochs - 120),
    )
    onset_s, end_s = at(start + 2), at(start + hours)
    wakings = (
        Awakening(onset_s, onset_s + 900, (Cause(onset_s - 8, *BOILER),)),
        Awakening(end_s, end_s, last=True),
    )
    coughs = (Cough(start_s + 1800, start_s + 1801, None, None, 0, False),)
    summary = with_sounds(
        summarize_timeline(0, start_s, timeline, wakings, 10), coughs, timeline
    )
    summary = replace(summary, breathing_pauses=1, signal_quality=0.9, **figures)
    suspect = Suspect(*BOILER, Operator.OTHERS, (onset_s - 8, at(start + 2.75) - 8))
    pauses = (BreathingPause(start_s + 2000, start_s + 2015),)
    evidence = Evidence(suspects=(suspect,), lag_s=0.0)
    return recount(Night(summary, timeline, wakings, coughs, pauses, evidence))


def edit(kind, start=None, end=None, **more):
    return Edit(
        EditKind(kind), *(None if h is None else at(h) for h in (start, end)), **more
    )


def hours_asleep(night):
    return night.summary.total_sleep_s / HOUR


def boiler_wakings(night):
    return sum(e.wakings for e in night.summary.exposures if e.source == BOILER[0])


def test_a_later_start_takes_all_that_was_in_that_time_out_of_the_figures():
    summary = edited(measured(), edit("move_start", 1)).summary

    assert (summary.start_s, summary.total_sleep_s) == (at(1), 6.75 * HOUR)
    assert (summary.coughs, summary.snoring_s, summary.breathing_pauses) == (0, 0, 0)
    assert (summary.lowest_heart_bpm, summary.signal_quality) == (60, 0.9)
    assert summary.edited


def test_new_time_goes_on_as_the_night_began_or_ended():
    night = edited(edited(measured(), edit("move_start", -1)), edit("move_end", end=9))

    assert night.summary.latency_s == 1.25 * HOUR
    assert hours_asleep(night) == 8.5
    assert [(w.onset_s, w.last) for w in night.awakenings] == [
        (at(2), False),
        (at(9), True),
    ]
    assert night.timeline.heart_bpm[119:121] == (None, 50)


def test_a_waking_that_comes_to_end_the_night_keeps_its_cause():
    night = edited(measured(), edit("move_end", end=2.1))

    (waking,) = night.awakenings
    assert (waking.last, waking.causes[0].name) == (True, "Boiler")
    assert (night.summary.awakenings, night.summary.is_nap) == (0, True)


def test_a_stretch_marked_awake_is_a_waking_that_the_evidence_counts():
    before = measured()
    night = edited(before, edit("mark_awake", 2.75, 3.75))

    assert (hours_asleep(night), night.summary.awakenings) == (6.5, 2)
    assert night.summary.score < before.summary.score
    assert (boiler_wakings(before), boiler_wakings(night)) == (1, 2)


def test_a_waking_marked_asleep_goes_with_its_blame_and_known_depth_stays():
    night = edited(measured(), edit("mark_asleep", 1, 3))

    assert (hours_asleep(night), night.summary.awakenings) == (7.75, 0)
    assert night.summary.deep_sleep_s == measured().summary.deep_sleep_s
    assert boiler_wakings(night) == 0


def test_blame_also_goes_from_a_night_that_was_stored_with_counts_alone():
    old = replace(measured(), evidence=None)
    old = replace(
        old, summary=replace(old.summary, exposures=(Exposure(*BOILER, 2, 1, 0.1),))
    )

    assert boiler_wakings(edited(old, edit("mark_asleep", 1, 3))) == 0
    assert boiler_wakings(edited(old, edit("mark_awake", 5, 6))) == 1


@pytest.mark.parametrize(
    ("start", "end", "blamed"), [(2.2, 2.5, True), (1.5, 2.1, False)]
)
def test_a_longer_waking_keeps_its_cause_only_if_it_begins_as_before(
    start, end, blamed
):
    night = edited(measured(), edit("mark_awake", start, end))

    assert night.summary.awakenings == 1
    assert bool(night.awakenings[0].causes) is blamed


@pytest.mark.parametrize("order", [1, -1])
def test_joined_sleeps_are_one_night_with_an_exit(order):
    one, other = [measured(hours=3), measured(start=4, hours=4)][::order]

    night = edited(one, Edit(EditKind.JOIN, other=Correction(other)))

    summary = night.summary
    assert (summary.start_s, summary.end_s, summary.out_of_bed_s) == (
        at(0),
        at(8),
        HOUR,
    )
    assert (hours_asleep(night), summary.awakenings, summary.exits) == (6, 3, 1)
    assert (summary.coughs, summary.cough_bouts, summary.arousals) == (2, 2, 20)
    assert boiler_wakings(night) == 2
    assert undone(night) == [one, other]


def test_neither_an_added_night_nor_a_vendors_is_scored():
    added = edited(None, edit("add", 0, 8))
    vendors = measured(vendor="Withings", score=77)

    assert (hours_asleep(added), added.summary.score, undone(added)) == (8, None, [])
    assert edited(vendors, edit("mark_awake", 5, 6)).summary.score is None
    assert edited(vendors, edit("give")).summary.score == 77


def test_a_doubted_night_is_believed_once_its_ends_are_put_right():
    stuck = measured(hours=23, doubt=Doubt.UNRELIABLE_SENSORS, score=None)

    assert edited(stuck, edit("mark_awake", 8, 23)).summary.score is None
    assert edited(stuck, edit("move_end", end=22)).summary.doubt is Doubt.TOO_LONG
    mended = edited(stuck, edit("move_end", end=8)).summary
    assert (mended.doubt, mended.score) == (None, measured().summary.score)


def test_a_cause_is_rejected_or_named_by_any_time_near_the_waking():
    cat = Cause(at(2), "", CauseKind.OTHER, "The cat")

    rejected = edited(measured(), edit("reject_cause", 1.98))
    named = edited(measured(), edit("name_cause", 2.2, cause=cat))

    assert (rejected.awakenings[0].causes, boiler_wakings(rejected)) == ((), 0)
    (cause,) = named.awakenings[0].causes
    assert (cause.name, cause.certainty, boiler_wakings(named)) == (
        "The cat",
        "likely",
        0,
    )


def test_in_a_given_night_the_partner_is_the_other_one():
    partner = Cause(at(2), "sleeper:1", CauseKind.PARTNER)
    night = edited(measured(), edit("name_cause", 2, cause=partner))

    assert edited(night, edit("give")).awakenings[0].causes[0].source == "sleeper:0"


def test_a_moved_end_does_not_hide_a_later_return_to_bed():
    edits = edited(measured(hours=5), edit("move_end", end=4)).correction.edits

    assert corrected(Correction(measured(hours=5.05), edits)).summary.end_s == at(4)
    returned = corrected(Correction(measured(hours=8), edits)).summary
    assert (returned.end_s, returned.out_of_bed_s) == (at(8), HOUR)


@pytest.mark.parametrize(
    ("wrong", "reason"),
    [
        (edit("move_start", 9), "end_before_start"),
        (edit("move_start", -17), "too_long"),
        (edit("move_end", end=0.2), "no_sleep_left"),
        (edit("move_end", end=8), "nothing_changes"),
        (edit("mark_awake", 4, 3), "end_before_start"),
        (edit("mark_awake", 7, 9), "outside_night"),
        (edit("mark_awake", 0, 8), "no_sleep_left"),
        (edit("mark_asleep", 4, 5), "nothing_changes"),
        (edit("reject_cause", 5), "no_waking"),
        (edit("reject_cause", 8), "no_such_cause"),
        (edit("reject_cause", 2, source="light.lamp"), "no_such_cause"),
        (edit("name_cause", 2), "incomplete"),
    ],
)
def test_an_impossible_edit_says_why(wrong, reason):
    with pytest.raises(EditError, match=reason):
        edited(measured(), wrong)


def test_edits_are_limited():
    night = corrected(
        Correction(measured(hours=3), (edit("reject_cause", 9),) * MAX_EDITS)
    )

    with pytest.raises(EditError, match="too_many_edits"):
        edited(night, edit("give"))


HOURS = st.integers(-60, 260).map(lambda minutes: minutes / 60)
KINDS = ["move_start", "move_end", "mark_awake", "mark_asleep", "give", "reject_cause"]


@settings(max_examples=40, derandomize=True, deadline=None)
@given(
    st.lists(
        st.builds(edit, st.sampled_from(KINDS), HOURS, HOURS), min_size=3, max_size=8
    )
)
def test_any_edits_leave_a_sound_night_and_are_undone_exactly(edits):
    night = measured(hours=3.5)
    for each in edits:
        with suppress(EditError):
            before, night = night, edited(night, each)
            summary = night.summary
            assert summary.end_s - summary.start_s == (
                summary.total_sleep_s + summary.awake_s + summary.out_of_bed_s
            )
            assert [w.last for w in night.awakenings] == [
                False
            ] * summary.awakenings + [True]
            assert all(
                summary.start_s <= w.onset_s <= w.end_s <= summary.end_s
                for w in night.awakenings
            )
            assert undone(from_plain(EditedNight, to_plain(night))) == [before]
