from dataclasses import replace
from datetime import datetime
from zoneinfo import ZoneInfo

import pytest

from sleep_radar_dsp.observation import BreathingPause, Observation, Presence
from sleep_radar_dsp.sleep.inputs import Silence
from sleep_radar_dsp.sleep.nights import last_night, main_sleeps
from sleep_radar_dsp.sleep.score import sleep_score

from .bedroom import HOUR, MINUTE, Bedroom


def at(text, zone="Europe/Berlin"):
    return datetime.fromisoformat(text).replace(tzinfo=ZoneInfo(zone)).timestamp()


def sleep(bed, start_s, end_s):
    bed.now = start_s - 10
    return bed.vanish(10).lie_still(end_s - start_s - 6).leave(12 * MINUTE)


def test_a_plain_night_has_the_usual_figures():
    bed = Bedroom().fidget(20 * MINUTE).lie_still(3 * HOUR)
    bed.leave(5 * MINUTE).lie_still(4 * HOUR).fidget(10 * MINUTE).leave(15 * MINUTE)
    summary = bed.night.summary
    assert summary.latency_s == pytest.approx(23 * MINUTE, abs=3 * MINUTE)
    assert summary.total_sleep_s == pytest.approx(7 * HOUR, abs=5 * MINUTE)
    assert summary.time_in_bed_s == pytest.approx(7.5 * HOUR, abs=30)
    assert summary.wake_after_onset_s == pytest.approx(6 * MINUTE, abs=2 * MINUTE)
    assert (summary.awakenings, summary.exits, summary.coverage) == (1, 1, 1)
    assert [awakening.last for awakening in bed.night.awakenings] == [False, True]
    assert bed.kinds == [
        *("went_to_bed", "fell_asleep", "woke_up", "left_bed"),
        *("fell_asleep", "woke_up", "left_bed", "got_up", "report_ready"),
    ]


def test_an_hour_up_between_two_sleeps_is_one_night():
    bed = Bedroom().lie_still(5 * HOUR + 7 * MINUTE).leave(55 * MINUTE)
    bed.lie_still(4 * HOUR + 31 * MINUTE).leave(2 * HOUR)
    total_s = 9 * HOUR + 38 * MINUTE
    assert bed.night.summary.total_sleep_s == pytest.approx(total_s, abs=15 * MINUTE)
    (report,) = bed.transitions("report_ready")
    assert report.time_s > bed.night.summary.end_s


def test_a_night_shift_with_a_break_is_one_main_sleep():
    bed = sleep(Bedroom(), at("2026-03-03 08:00"), at("2026-03-03 12:10"))
    sleep(bed, at("2026-03-03 12:30"), at("2026-03-03 15:30"))
    assert bed.night.summary.start_s == at("2026-03-03 08:00")
    assert bed.night.summary.end_s == at("2026-03-03 15:30")
    assert not bed.night.summary.is_nap


def test_naps_neither_replace_nor_announce_last_night():
    bed = sleep(Bedroom(), at("2026-03-03 10:46"), at("2026-03-03 12:23"))
    assert last_night(night.summary for night in bed.nights) is None
    sleep(bed, at("2026-03-03 21:49"), at("2026-03-04 05:45"))
    sleep(bed, at("2026-03-04 13:00"), at("2026-03-04 14:00")).finish()
    first, night, second = (night.summary for night in bed.nights)
    assert (first.is_nap, second.is_nap, second.score) == (True, True, None)
    assert last_night([second, night, first]) == night
    assert len(bed.transitions("report_ready")) == 1

    long_nap = replace(second, is_nap=False, total_sleep_s=3.5 * HOUR)
    short_night = replace(long_nap, start_s=at("2026-03-04 23:50"))
    assert main_sleeps([night, long_nap]) == [night]
    assert main_sleeps([night, short_night]) == [night, short_night]


@pytest.mark.parametrize(
    ("evening", "morning", "hours"),
    [("2026-10-24", "2026-10-25", 9), ("2027-03-27", "2027-03-28", 7)],
)
def test_a_clock_change_keeps_the_true_length(evening, morning, hours):
    bed = sleep(Bedroom(), at(f"{evening} 23:00"), at(f"{morning} 07:00"))
    assert bed.night.summary.time_in_bed_s == hours * HOUR


def test_sitting_on_the_bed_is_no_part_of_the_night():
    bed = Bedroom().fidget(4 * MINUTE).leave(26 * MINUTE)
    start_s = bed.now
    bed.lie_still(HOUR).leave(20 * MINUTE)
    bed.fidget(3 * MINUTE).leave(2 * HOUR)
    summary = bed.night.summary
    assert (summary.start_s, summary.end_s) == (start_s, start_s + HOUR)
    assert len(bed.transitions("got_up")) == 1


def test_a_few_still_minutes_are_no_nap():
    bed = Bedroom().lie_still(8 * MINUTE).leave(2 * HOUR)
    assert bed.nights == []
    assert "got_up" not in bed.kinds


@pytest.mark.parametrize("loss", ["skip", "vanish", "lie_still"])
def test_vitals_lost_for_ninety_minutes_leave_a_gap(loss):
    bed = Bedroom().lie_still(90 * MINUTE, breaths_per_min=14)
    getattr(bed, loss)(90 * MINUTE).lie_still(2 * HOUR, breaths_per_min=14).finish()
    summary = bed.night.summary
    assert (summary.gap_s, summary.coverage) == (90 * MINUTE, 0.7)
    assert summary.total_sleep_s <= 3.5 * HOUR
    assert set(bed.night.timeline.stages[180:360]) == {"unknown"}
    assert set(bed.night.timeline.breaths_per_min[180:360]) == {None}


def test_a_short_outage_resumes_the_night():
    bed = Bedroom().lie_still(HOUR).skip(2 * MINUTE).lie_still(HOUR).finish()
    assert bed.night.summary.gap_s == 2 * MINUTE
    assert bed.kinds == ["went_to_bed", "fell_asleep"]


@pytest.mark.parametrize("source_returns", [True, False])
def test_a_long_outage_closes_the_night_at_the_last_data(source_returns):
    bed = Bedroom().lie_still(4 * HOUR).skip(8 * HOUR)
    bed.vanish(10) if source_returns else bed.push(Silence(bed.now))
    assert bed.night.summary.end_s == 4 * HOUR
    assert bed.kinds == ["went_to_bed", "fell_asleep", "report_ready"]


@pytest.mark.parametrize("slept_s", [0, HOUR])
def test_phantom_presence_is_taken_back(slept_s):
    bed = Bedroom().lie_still(slept_s).move(MINUTE)
    left_s = bed.now
    bed.lie_still(150 * MINUTE)
    for second in range(10):
        bed.push(
            Observation(bed.now + second, 0, Presence.ABSENT, empty_since_s=left_s)
        )
    assert [night.summary.end_s for night in bed.finish().nights] == (
        [left_s] if slept_s else []
    )


def test_the_night_can_be_asked_for_before_it_is_over():
    bed = Bedroom()
    assert bed.engine.night_so_far(0) is None
    midway = bed.lie_still(2 * HOUR).engine.night_so_far(0)
    assert midway.summary.total_sleep_s == pytest.approx(2 * HOUR, abs=10 * MINUTE)
    just_up = bed.lie_still(HOUR).leave(MINUTE).engine.night_so_far(0)
    assert just_up == bed.vanish(15 * MINUTE).night


def test_only_pauses_in_sleep_are_counted():
    wave = {"chest_mm": (0.0, 1.0)}
    bed = Bedroom().lie_still(50).lie_still(1, pause=BreathingPause(30, 50), **wave)
    pause = BreathingPause(HOUR - 20, HOUR - 5)
    bed.lie_still(HOUR).lie_still(1, pause=pause).lie_still(HOUR).finish()
    assert bed.night.pauses == (pause,)
    assert bed.night.summary.pauses_per_hour == 0.5


def test_the_score_follows_its_table():
    assert sleep_score(8 * HOUR, 0.95, 0, 600, 1.0) == 100
    assert sleep_score(5.5 * HOUR, 0.95, 0, 600, 1.0) == 75
    assert sleep_score(3 * HOUR, 0.5, 9, 2 * HOUR, 1.0) == 0
    assert sleep_score(8 * HOUR, 0.95, 0, 600, 0.5) is None
