"""The radar chain on real recordings."""

from dataclasses import replace

import pytest

from sleep_radar_dsp.formats.echo_file import read_echo_file
from sleep_radar_lab.evaluate.radar import real
from sleep_radar_lab.evaluate.radar.runs import has_vitals, is_there, median_of, observe


def test_breathing_is_within_one_a_minute_and_only_the_hold_is_a_pause(data_dir):
    clips = real.referenced_clips(data_dir, "breathing", "breaths_per_min")
    referenced = [clip for clip in clips if clip.reference]
    assert len(referenced) == 4
    for clip in referenced:
        assert clip.breaths_per_min == pytest.approx(clip.reference, abs=1), clip.name
    ((name, pause),) = [(c.name, o.pause) for c in clips for o in c.told if o.pause]
    assert name == "breath_hold_1"
    assert (pause.start_s, pause.end_s) == pytest.approx((43, 55), abs=3)


@pytest.mark.parametrize("start_s", [0.25, 0.5, 1.75, 3.0, 17.4, 44.1])
@pytest.mark.parametrize(
    ("name", "true"), [("a121_sitting_1", 18.7), ("iwr6843", 15.2)]
)
def test_breathing_does_not_depend_on_the_clock(data_dir, name, true, start_s):
    blocks = read_echo_file(data_dir / "radar" / "breathing" / f"{name}.npz")
    (told,) = observe(replace(b, time_s=b.time_s + start_s) for b in blocks)
    rates = [o.breaths_per_min for o in told if o.breaths_per_min]
    assert median_of(rates) == pytest.approx(true, abs=1)
    assert rates == pytest.approx([true] * len(rates), rel=0.2)


def test_moving_people_have_no_vitals_and_reflectors_are_nobody(data_dir):
    clips = {clip.name: clip.told for clip in real.clips_without_vitals(data_dir)}
    assert len(clips) == 8
    assert all(told and not any(map(has_vitals, told)) for told in clips.values())
    assert not any(map(is_there, clips["reflectors_a"]))
    assert any(map(is_there, clips["a121_default"]))


@pytest.mark.slow
def test_heart_rate_is_told_for_most_clips_and_mostly_right(data_dir):
    clips = real.referenced_clips(data_dir, "heart", "heart_bpm")
    errors = real.heart_errors(clips)
    assert len(errors) >= 0.65 * len(clips)
    assert sum(error <= 5 for error in errors) >= 0.9 * len(errors)
    # Nor is any of them halved or doubled.
    assert max(errors) < 15


def test_one_person_before_an_x4_has_no_bedfellow(data_dir):
    clips = real.other_radars(data_dir)
    nearer, farther = clips["x4_person_120s"]
    assert not any(map(is_there, nearer))
    assert median_of(o.breaths_per_min for o in farther) == pytest.approx(14.6, abs=1)
    assert not any(is_there(o) for told in clips["x4_empty_13s_a"] for o in told)


@pytest.mark.slow
def test_a_looped_clip_is_never_halved_or_doubled(data_dir):
    rates = real.looped_rates(data_dir, "a121_sitting_1")
    assert len(rates) > 300
    assert rates == pytest.approx([18] * len(rates), rel=0.2)
