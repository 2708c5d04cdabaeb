"""`sleep-radar evaluate sound`: coughs, snores and their owners, beside YAMNet."""

import argparse
from collections.abc import Iterator
from pathlib import Path

from sleep_radar_dsp.room import SoundKind

from ..datasets import add_data_option
from ..simulator import Scenario
from ..sound import couples
from ..sound.clip_figures import (
    KINDS,
    Hearings,
    Listener,
    across_a_bedroom,
    in_faint_noise,
    listen,
    per_clip,
    per_cough,
    quieter,
)
from ..sound.clips import ESC50, KHAN, Split, read_clips, split_clips
from ..sound.codecs import through_aac, through_g711
from ..sound.scoring import Share, hear
from ..sound.yamnet import Yamnet

# Errors on this fold of ESC-50 were studied while the synthetic sounds were designed.
STUDIED_FOLD = 1
SEEDS = (0, 1, 2)

# A figure's name and its value. A heading has only a name.
Row = tuple[str, object]


def configure(parser: argparse.ArgumentParser) -> None:
    """Add the command's options."""
    add_data_option(parser)
    parser.add_argument(
        "--only",
        choices=("clips", "owners"),
        help="run one part: real clips, or simulated couples",
    )


def run(args: argparse.Namespace) -> int:
    """Print every figure, ours beside the peer's."""
    _print("Sound", "Sleep Radar", "YAMNet")
    esc50 = read_clips(args.data, ESC50)
    peer = Yamnet(args.data).hear
    ours, theirs = listen(hear, esc50), listen(peer, esc50)
    if args.only != "owners":
        for (name, value), (_, peer_value) in zip(
            clip_rows(args.data, hear, ours),
            clip_rows(args.data, peer, theirs),
            strict=True,
        ):
            _print(name, value, peer_value)
    if args.only == "clips":
        return 0
    for row in _owner_rows(args.data):
        _print(*row)

    print("Real ESC-50 noises without a break, beside a simulated couple")
    for kind in (SoundKind.COUGH, SoundKind.SNORE):
        rates = [
            couples.false_rates(
                [each for each in hearings if KINDS.get(each[0].label) is not kind],
                kind,
                couples.through_radar,
            )
            for hearings in (ours, theirs)
        ]
        _print(
            f"  false {kind}s an hour, as heard", *(f"{r.before:.1f}" for r in rates)
        )
        _print("    after the radar's check", *(f"{r.after:.1f}" for r in rates))
    return 0


def clip_rows(data_dir: Path, listener: Listener, esc50: Hearings) -> Iterator[Row]:
    """Yield one listener's figures on real clips that were never trained on."""
    test = split_clips(data_dir, Split.TEST)
    hearings = listen(listener, test)
    coughvid = [clip for clip in test if clip.source == "coughvid"]
    coughs = per_cough([each for each in hearings if each[0].source == "coughvid"])
    yield (
        f"Real COUGHVID, test split: {len(coughvid)} clips, {coughs.marked} coughs",
        "",
    )
    yield "  per-cough F1", f"{coughs.f1:.3f}"
    yield "  recall", Share(coughs.matched, coughs.marked)
    yield "  precision", Share(coughs.matched, coughs.reported)
    for name, change in (
        ("at -30 dB", quieter),
        ("at -30 dB with echoes and a fan", across_a_bedroom),
        ("through G.711", through_g711),
        ("through AAC", through_aac),
    ):
        changed = per_cough(listen(listener, coughvid, change))
        yield f"  recall {name}", Share(changed.matched, changed.marked)
        yield f"  F1 {name}", f"{changed.f1:.3f}"

    khan = read_clips(data_dir, KHAN)
    yield f"Real Khan: {len(khan)} clips of 1 s", ""
    for name, change in (
        ("as they are", lambda audio: audio),
        ("in faint noise", in_faint_noise),
        ("through G.711", through_g711),
        ("through AAC", through_aac),
    ):
        snores = per_clip(listen(listener, khan, change), SoundKind.SNORE)
        yield f"  snores found {name}", snores.found
        yield "    other clips with a snore", snores.false

    unseen = [each for each in esc50 if each[0].fold != STUDIED_FOLD]
    for title, part in (("unseen folds", unseen), ("with the studied fold", esc50)):
        yield f"Real ESC-50, {title}: {len(part)} clips", ""
        yield from _esc50_rows(listener, part)

    yield "Real clips of the other kinds, test split", ""
    for kind in (SoundKind.SPEECH, SoundKind.BABY, SoundKind.DOG):
        yield f"  {kind} clips found", per_clip(hearings, kind).found
        yield f"  false {kind} in ESC-50", per_clip(esc50, kind).false


def _esc50_rows(listener: Listener, hearings: Hearings) -> Iterator[Row]:
    cough = per_clip(hearings, SoundKind.COUGH)
    snore = per_clip(hearings, SoundKind.SNORE)
    faint = listen(listener, [c for c, _ in hearings if c.label == "coughing"], quieter)
    yield "  cough clips found", cough.found
    yield "  cough clips found at -30 dB", per_clip(faint, SoundKind.COUGH).found
    yield "  other clips with a cough", cough.false
    yield "  snore clips found", snore.found
    yield "  other clips with a snore", snore.false


def _owner_rows(data_dir: Path) -> Iterator[Row]:
    clips = [clip for clip in split_clips(data_dir, Split.TEST) if clip.coughs]
    for title, observe in (
        ("through the radar chain", couples.through_radar),
        ("ideally observed", Scenario.observations),
    ):
        coughs = couples.pooled(couples.cough_owners(clips, observe, s) for s in SEEDS)
        snores = couples.pooled(couples.snore_owners(observe, s) for s in SEEDS)
        yield f"Simulated couples {title}, with real cough audio", ""
        yield "  coughs to the right sleeper", coughs.sleepers
        yield "  a television's coughs to nobody", coughs.television
        yield "  snores to the right sleeper", snores.sleepers
        yield "  a television's snores to nobody", snores.television


def _print(name: str, *cells: object) -> None:
    print(f"{name:44}{''.join(f'{cell!s:20}' for cell in cells)}".rstrip(), flush=True)
