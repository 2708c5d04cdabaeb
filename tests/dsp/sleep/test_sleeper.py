import pytest

from .bedroom import HOUR, MINUTE, Bedroom


def asleep(**options):
    return Bedroom(**options).vanish(30).lie_still(30 * MINUTE)


def test_half_an_hour_awake_in_bed_says_awake():
    bed = Bedroom().vanish(10)
    assert bed.live.state == "out_of_bed"
    for _ in range(10):
        bed.move(3).lie_still(177)
        assert (bed.live.state, bed.live.stage) == ("awake", "awake")
    assert bed.kinds == ["went_to_bed"]


def test_walking_past_the_bed_is_not_going_to_bed():
    assert Bedroom().vanish(30).move(25).vanish(30).kinds == []


def test_turning_over_is_an_arousal_and_not_an_awakening():
    bed = asleep().move(7).lie_still(10 * MINUTE)
    assert bed.kinds == ["went_to_bed", "fell_asleep"]
    summary = bed.finish().night.summary
    assert (summary.arousals, summary.awakenings) == (1, 0)


def test_a_waking_is_announced_once_with_its_true_onset():
    bed = asleep()
    onset_s = bed.now
    (woke,) = bed.fidget(5 * MINUTE).transitions("woke_up")
    assert woke.onset_s == onset_s
    assert woke.time_s - onset_s <= 45
    summary = bed.lie_still(20 * MINUTE).finish().night.summary
    assert (summary.arousals, summary.awakenings) == (0, 1)


@pytest.mark.parametrize(("later_bpm", "wakings"), [(76, 1), (57, 0)])
def test_a_pulse_that_stays_up_after_a_stir_is_a_waking(later_bpm, wakings):
    bed = Bedroom().lie_still(20 * MINUTE, heart_bpm=55).move(3)
    bed.lie_still(15, heart_bpm=76).lie_still(45, heart_bpm=later_bpm)
    assert len(bed.transitions("woke_up")) == wakings


def test_jumping_out_of_bed_wakes_first_and_leaves_within_seconds():
    bed = asleep()
    onset_s = bed.now
    bed.leave(MINUTE)
    assert bed.kinds[2:] == ["woke_up", "left_bed"]
    assert bed.transitions("woke_up")[0].onset_s == onset_s
    (left,) = bed.transitions("left_bed")
    assert left.time_s - left.onset_s <= 5


def test_dropouts_without_movement_are_no_exit():
    bed = asleep()
    for minutes in (1, 4, 10):
        bed.vanish(minutes * MINUTE)
        assert bed.live.state == "asleep"
        assert bed.live.breaths_per_min is None
        bed.lie_still(20 * MINUTE)
    assert bed.kinds == ["went_to_bed", "fell_asleep"]
    summary = bed.finish().night.summary
    assert (summary.exits, summary.gap_s) == (0, 15 * MINUTE)


def test_a_twitch_before_a_dropout_is_no_exit():
    assert "left_bed" not in asleep().move(2, 0.2).vanish(5 * MINUTE).kinds


def test_a_long_dropout_is_unknown():
    assert asleep().vanish(20 * MINUTE).live.state == "unknown"


def test_losing_the_heart_rate_keeps_the_sleeper_in_bed():
    bed = Bedroom().lie_still(10 * MINUTE, heart_bpm=58, breaths_per_min=13)
    live = bed.lie_still(20 * MINUTE, breaths_per_min=13).live
    assert (live.state, live.heart_bpm, live.breaths_per_min) == ("asleep", None, 13)


def test_an_exit_during_an_outage_has_no_event_at_a_wrong_time():
    bed = asleep().skip(HOUR).vanish(2 * MINUTE)
    assert bed.live.state == "out_of_bed"
    assert bed.kinds == ["went_to_bed", "fell_asleep"]


def test_a_pressure_mat_alone_gives_sleep_and_exits():
    bed = asleep(senses_movement=False).vanish(5).lie_still(HOUR)
    assert bed.kinds == ["went_to_bed", "fell_asleep"]
    assert bed.vanish(11 * MINUTE).kinds[2:] == ["woke_up", "left_bed", "got_up"]
    assert set(bed.night.timeline.stages) <= {"awake", "asleep"}
    assert bed.night.summary.deep_sleep_s is None


def test_a_gap_does_not_count_as_lying_still():
    bed = Bedroom().lie_still(MINUTE).skip(30 * MINUTE).lie_still(MINUTE)
    assert bed.live.state == "awake"
