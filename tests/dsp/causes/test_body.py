from sleep_radar_dsp.causes.body import PULSE_LAG_S, BodyLog


def arousals_of(*spans, lag_s=0):
    """Each span is its seconds, movement and pulse."""
    body, now_s = BodyLog(), 0
    for seconds, movement, heart_bpm in spans:
        body.push(now_s, seconds, movement, heart_bpm, lag_s)
        now_s += seconds
    return body.arousals(0, now_s)


def test_movement_times_an_arousal_and_the_larger_is_stronger():
    still = 1000, 0.0, 55
    (twitch, turn), lag_s = arousals_of(
        still, (2, 0.2, 55), still, (12, 1.0, 70), still, lag_s=1
    )
    assert (twitch.onset_s, turn.onset_s, turn.earlier_by_s, lag_s) == (
        1000,
        2002,
        1,
        1,
    )
    assert 0 < twitch.strength < turn.strength == 1


def test_a_pulse_alone_shows_an_arousal_but_late():
    (rise,), lag_s = arousals_of((1000, None, 55), (40, None, 72), (1000, None, 55))
    assert 1000 <= rise.onset_s <= 1005
    assert rise.earlier_by_s == lag_s == PULSE_LAG_S


def test_a_stir_that_grows_into_real_movement_is_two_arousals():
    (stir, turn), _ = arousals_of(
        (990, 0.0, None), (30, 0.1, None), (30, 1.0, None), (990, 0.0, None)
    )
    assert (stir.onset_s, turn.onset_s) == (990, 1020)


def test_a_mat_shows_nothing():
    assert arousals_of((1000, None, None)) == ((), None)


def test_gaps_repeats_and_forgetting_keep_the_clock():
    body = BodyLog()
    for start_s, seconds, movement in (
        (0, 500, 0),
        (900, 110, 0),
        (1000, 5, 1),
        (1005, 500, 0),
    ):
        body.push(start_s, seconds, movement, None, 0)
    body.forget_before(700)
    assert [a.onset_s for a in body.arousals(0, 2000)[0]] == [1000]
