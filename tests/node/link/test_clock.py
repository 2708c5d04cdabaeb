"""Nights of drifting and jumping clocks, without waiting for them."""

import json

import numpy as np
import pytest

from custom_components.sleep_radar.dsp.formats.plain import from_plain, to_plain
from custom_components.sleep_radar.dsp.formats.wire.control import ClockReply
from custom_components.sleep_radar.sources.node.clock import ClockSample
from custom_components.sleep_radar.sources.node.receipts import Receipts, ResumePoint
from sleep_radar_dsp.formats.wire.records import encode_records, pack

from .support import light

EVENING_S = 1_800_000_000.0
STEP_S = 30


class Link:
    """A node that makes a record, and is asked for the time, every half minute."""

    def __init__(self, our_time, delay_s=lambda: 0.003):
        self._our_time, self._delay_s = our_time, delay_s
        self.records, self.batches = [], []
        self.receipts = Receipts(ResumePoint(), rewind_s=300)
        self.receipts.meet("boot", self.sample(delay_s=0.003))

    @property
    def node_s(self):
        return float(STEP_S * len(self.records))

    @property
    def times_s(self):
        return np.array([batch.measurements[0].time_s for batch in self.batches])

    def sample(self, delay_s):
        true_s = self._our_time(self.node_s)
        reply = ClockReply(true_s - 0.002, self.node_s, len(self.records) + 1)
        return ClockSample(reply, true_s + delay_s)

    def run(self, duration_s):
        for _ in range(duration_s // STEP_S):
            self.receipts.correct_clock(self.sample(self._delay_s()))
            self.records += encode_records(light(self.node_s))
            packet = pack(len(self.records), self.records[-1:])
            self.batches += self.receipts.read(packet, np.inf)
        return self


@pytest.mark.parametrize("drift_ppm", [-300, 0, 50, 300])
def test_drift_is_followed_smoothly_all_night(drift_ppm):
    def our_time(node_s):
        return EVENING_S + node_s * (1 + drift_ppm * 1e-6)

    link = Link(our_time).run(8 * 3600)
    true_s = our_time(STEP_S * np.arange(len(link.times_s)))
    assert np.abs(link.times_s - true_s).max() < 0.15
    assert np.abs(np.diff(link.times_s) / STEP_S - 1).max() <= 1.01e-3
    assert max(len(batch.resume.clock) for batch in link.batches) <= 3


def test_slow_replies_move_nothing():
    rng = np.random.default_rng(0)
    link = Link(lambda s: EVENING_S + s, lambda: rng.exponential(20)).run(3600)
    assert np.diff(link.times_s) == pytest.approx(STEP_S, abs=1e-6)


def test_a_small_step_is_slewed_so_that_time_never_runs_backwards():
    link = Link(lambda s: EVENING_S + s - 3 * (s >= 600)).run(7200)
    assert np.diff(link.times_s).min() > 0.998 * STEP_S
    assert link.times_s[-1] == pytest.approx(EVENING_S + 7170 - 3, abs=0.1)


@pytest.mark.parametrize("step_s", [-3600, 3600])
def test_a_large_step_is_taken_at_once(step_s):
    link = Link(lambda s: EVENING_S + s + step_s * (s >= 600)).run(1200)
    jumps_s = np.diff(link.times_s) - STEP_S
    assert jumps_s[19] == pytest.approx(step_s, abs=0.01)
    assert np.abs(np.delete(jumps_s, 19)).max() < 0.01


def test_a_reply_from_before_our_clock_was_set_back_is_ignored():
    link = Link(lambda s: EVENING_S + s, lambda: -3600).run(300)
    assert len(link.batches[-1].resume.clock) == 1


@pytest.mark.parametrize("killed_at", range(15, 59, 4))
def test_a_restart_at_any_moment_gives_the_same_times(killed_at):
    link = Link(lambda s: EVENING_S + s * 1.0008 + 90 * (s >= 900)).run(1800)
    stored = json.dumps(to_plain(link.batches[killed_at].resume))

    receipts = Receipts(from_plain(ResumePoint, json.loads(stored)), rewind_s=300)
    receipts.meet("boot", link.sample(delay_s=0.5))
    first = receipts.received + 1
    again, new = receipts.read(pack(first, link.records[first - 1 :]), np.inf)

    assert (again.resent, new.resent) == (True, False)
    times_s = [item.time_s for item in again.measurements]
    assert times_s == link.times_s[killed_at - 10 : killed_at + 1].tolist()
    assert again.resume.delivered == killed_at + 1
