"""The shipped sound model on clips that it never learnt from."""

import pytest

from sleep_radar_dsp.room import SoundKind
from sleep_radar_lab.cli import main
from sleep_radar_lab.sound import couples
from sleep_radar_lab.sound.clip_figures import listen, per_clip, per_cough, quieter
from sleep_radar_lab.sound.clips import ESC50, Split, read_clips, split_clips
from sleep_radar_lab.sound.scoring import hear

pytestmark = pytest.mark.slow


def ratio(share):
    part, whole = share
    return part / whole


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
    assert ratio(coughs.found) >= 0.85
    assert ratio(coughs.false) <= 0.01
    snores = per_clip(hearings, SoundKind.SNORE)
    assert ratio(snores.found) >= 0.58
    assert ratio(snores.false) <= 0.015


def test_sounds_go_to_their_owners_through_the_radar(coughvid):
    marked = [clip for clip in coughvid if clip.coughs]
    coughs = couples.cough_owners(marked, couples.through_radar, seed=0)
    assert ratio(coughs.sleepers) >= 0.95
    assert ratio(coughs.television) >= 0.9
    assert ratio(couples.snore_owners(couples.through_radar, seed=0).sleepers) >= 0.9


def test_the_benchmark_compares_with_the_peer(data_dir, capsys):
    assert main(["bench", "sound", "--data", str(data_dir)]) == 0
    assert "times as fast as YAMNet" in capsys.readouterr().out
