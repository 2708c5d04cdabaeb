"""Nights made of arousals and wakings, without running a bed."""

import numpy as np

from sleep_radar_dsp.causes.records import Arousal, Evidence, Operator, Suspect
from sleep_radar_dsp.room import CauseKind
from sleep_radar_dsp.sleep.evidence import recount
from sleep_radar_dsp.sleep.records import Awakening, Night, Summary, Timeline
from sleep_radar_dsp.sleep.stages import EPOCH_S, Stage

HOUR = 3600
DAY = 24 * HOUR
NIGHT_S = 8 * HOUR
AWAKE_S = 180


def suspect(
    source, times_s, operator=Operator.OTHERS, kind=CauseKind.APPLIANCE, **more
):
    return Suspect(
        source, kind, "", "on", operator, tuple(sorted(map(float, times_s))), **more
    )


def night_with(day, suspects, *, lag_s=0.0, stirs=30, restless_from_s=None):
    """Four wakings and a last one. `suspects(onsets_s, stirs_s, rng)` gives the suspects."""
    rng, start_s = np.random.default_rng(day), day * DAY
    onsets_s = start_s + np.round(HOUR * (1 + 1.6 * np.arange(4) + rng.random(4)))
    stirs_s = start_s + np.round(
        rng.uniform(restless_from_s or 0, NIGHT_S - 900, stirs)
    )
    stirs_s = stirs_s[np.abs(stirs_s[:, None] - onsets_s).min(axis=1) > 2 * AWAKE_S]
    last_s, late_s = start_s + NIGHT_S - AWAKE_S, 300 if lag_s is None else lag_s
    awakenings = tuple(
        Awakening(t, t + AWAKE_S, last=t == last_s, earlier_by_s=late_s)
        for t in (*onsets_s.tolist(), last_s)
    )
    arousals = [Arousal(a.onset_s, 40, 0.95, late_s) for a in awakenings]
    arousals += (Arousal(t, 8, 0.8 * rng.random(), late_s) for t in stirs_s.tolist())
    stages = tuple(
        Stage.AWAKE
        if any(a.onset_s - 15 <= t < a.end_s for a in awakenings)
        else Stage.N2
        for t in range(start_s, start_s + NIGHT_S, EPOCH_S)
    )
    awake_s = len(awakenings) * AWAKE_S
    summary = Summary(
        0, start_s, start_s + NIGHT_S, False, start_s, last_s, NIGHT_S, NIGHT_S - awake_s,
        awake_s, 0, 0, 0, awake_s - AWAKE_S, 0.97, 1.0, len(onsets_s), len(stirs_s), 0,
    )  # fmt: skip
    evidence = Evidence(
        () if lag_s is None else tuple(arousals),
        tuple(suspects(onsets_s, stirs_s, rng)),
        lag_s,
    )
    return recount(Night(summary, Timeline(stages), awakenings, evidence=evidence))


def fortnight(suspects, first_day=0, **options):
    return [night_with(first_day + day, suspects, **options) for day in range(14)]


def at_random(onsets_s, rng, count):
    return onsets_s[0] // DAY * DAY + rng.uniform(0, NIGHT_S, count)


def waker(source="switch.boiler", **options):
    """It comes 5 s before a night's first waking, and once at random."""
    return lambda onsets_s, _, rng: [
        suspect(source, [onsets_s[0] - 5, *at_random(onsets_s, rng, 1)], **options)
    ]
