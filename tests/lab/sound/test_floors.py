"""The shipped sound model on clips that it never learnt from."""

import numpy as np
import pytest

from sleep_radar_dsp.room import SoundKind
from sleep_radar_lab.cli import main
from sleep_radar_lab.sound import couples
from sleep_radar_lab.sound.clip_figures import (
    in_faint_noise,
    listen,
    per_clip,
    per_cough,
    quieter,
)
from sleep_radar_lab.sound.clips import ESC50, KHAN, Split, read_clips, split_clips
from sleep_radar_lab.sound.scoring import hear

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def coughvid(data_dir):
    return [c for c in split_clips(data_dir, Split.TEST) if c.source == "coughvid"]


def test_single_coughs_are_counted_however_quiet(coughvid):
    loud = per_cough(listen(hear, coughvid))
    faint = per_cough(listen(hear, coughvid, quieter))
    assert loud.f1 >= 0.95
    assert faint.matched >= loud.matched - 0.05 * loud.marked


def test_coughs_and_snores_among_household_sounds(data_dir):
    hearings = listen(hear, read_clips(data_dir, ESC50))
    coughs = per_clip(hearings, SoundKind.COUGH)
    assert coughs.found.value >= 0.85
    assert coughs.false.value <= 0.01
    snores = per_clip(hearings, SoundKind.SNORE)
    assert snores.found.value >= 0.58
    assert snores.false.value <= 0.015
    assert per_clip(hearings, SoundKind.BABY).false.value <= 0.027


@pytest.mark.parametrize("change", [np.asarray, in_faint_noise])
def test_a_second_of_real_snoring_is_found(data_dir, change):
    snores = per_clip(listen(hear, read_clips(data_dir, KHAN), change), SoundKind.SNORE)
    assert snores.found.value >= 0.8
    assert snores.false.value <= 0.01


def test_sounds_go_to_their_owners_through_the_radar(coughvid):
    marked = [clip for clip in coughvid if clip.coughs]
    coughs = couples.cough_owners(marked, couples.through_radar, seed=0)
    assert coughs.sleepers.value >= 0.95
    assert coughs.television.value >= 0.9
    assert couples.snore_owners(couples.through_radar, seed=0).sleepers.value >= 0.9


def test_the_benchmark_compares_with_the_peer(data_dir, capsys):
    assert main(["bench", "sound", "--data", str(data_dir)]) == 0
    assert "times as fast as YAMNet" in capsys.readouterr().out
