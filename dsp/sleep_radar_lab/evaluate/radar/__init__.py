"""The radar chain's accuracy, on real recordings and then on simulated bedrooms."""

import argparse
from pathlib import Path
from statistics import fmean, median

from ...datasets import add_data_option
from . import belts, machines, presence, real, vitals
from .runs import Tally, has_vitals, is_there, median_of, octave_errors

# Thresholds were chosen on seeds below this. The scene classifier saw other clips.
FIRST_SEED = 1000


def configure(parser: argparse.ArgumentParser) -> None:
    """Add the options."""
    add_data_option(parser)
    parser.add_argument(
        "--rooms", type=int, default=30, help="simulated rooms for each trial"
    )
    parser.add_argument(
        "--nights", type=int, default=5, help="whole nights of a chest belt, up to 5"
    )


def run(args: argparse.Namespace) -> int:
    """Print the figures."""
    _print_real(args.data)
    if args.rooms > 0:
        seeds = range(FIRST_SEED, FIRST_SEED + args.rooms)
        _print_vitals(args.data, seeds)
        _print_presence(seeds)
    if args.nights > 0:
        nights = belts.belt_nights(args.data)[1][: args.nights]
        print(
            f"Whole nights (simulated radar, {len(nights)} real chest belts; nobody leaves)"
        )
        print(f"  {belts.driven_by_belts(nights, FIRST_SEED)}")
    return 0


def _rate(value: float | None) -> str:
    return "none" if value is None else f"{value:.1f}"


def _print_real(data_dir: Path) -> None:
    print("Breathing (real): breaths a minute")
    for clip in real.referenced_clips(data_dir, "breathing", "breaths_per_min"):
        pauses = "".join(
            f"; pause {o.pause.start_s:.0f}-{o.pause.end_s:.0f} s"
            for o in clip.told
            if o.pause
        )
        print(
            f"  {clip.name}: {_rate(clip.breaths_per_min)}, "
            f"reference {_rate(clip.reference)}{pauses}"
        )
    rates = real.looped_rates(data_dir, "a121_sitting_1")
    wrong = octave_errors(rates, median_of(rates) or 1.0)
    print(
        f"  a121_sitting_1 looped: {wrong} of {len(rates)} rates are halved or doubled"
    )
    print("Other radars (real), one person or nobody in a bed for two")
    for name, both in real.other_radars(data_dir).items():
        rate = _rate(median_of(o.breaths_per_min for told in both for o in told))
        counts = " and ".join(str(sum(map(is_there, told))) for told in both)
        print(f"  {name}: {len(both[0])} s, somebody in {counts}, breathing {rate}")
    clips = real.referenced_clips(data_dir, "heart", "heart_bpm")
    errors = real.heart_errors(clips)
    close = sum(error <= real.HEART_TOLERANCE_BPM for error in errors)
    print(
        f"Heart (real, against ECG): a rate for {len(errors)} of {len(clips)} clips, "
        f"{close} of them within {real.HEART_TOLERANCE_BPM:g} bpm; "
        f"median error {_rate(median(errors) if errors else None)} bpm"
    )
    seen = fmean(is_there(o) for clip in clips for o in clip.told)
    print(
        f"  these people sit up and fidget, and are seen in {seen:.0%} of the seconds"
    )
    print("Moving people and reflectors (real): seconds")
    for clip in real.clips_without_vitals(data_dir):
        print(
            f"  {clip.name}: {len(clip.told)}, somebody in {sum(map(is_there, clip.told))}, "
            f"vitals in {sum(map(has_vitals, clip.told))}"
        )


def _print_vitals(data_dir: Path, seeds: range) -> None:
    print("Vitals (simulated): mean error a minute, per second (and of each median)")
    patients = vitals.held_out_patients(data_dir)
    score = vitals.driven_by_patients(patients, FIRST_SEED)
    print(f"  real breathing and beats of {len(patients)} patients: {score}")
    disagreement = vitals.annotators_disagreement(patients)
    print(f"    their two annotators' breathing rates differ by {disagreement:.2f}")
    score = vitals.driven_by_sleepers(vitals.held_out_nights(data_dir), FIRST_SEED)
    print(f"  real beats in sleep, breathing harmonic on the pulse: {score}")
    steered, single = vitals.beside_a_fan(seeds)
    print(f"  tilted, beside a fan, 3 antennas: {steered}")
    print(f"  tilted, beside a fan, 1 antenna: {single}")
    seconds, told, wrong = vitals.strong_second_harmonics(seeds)
    print(
        f"  a pulse with a strong second harmonic: a rate in {told} of {seconds} s, halved or doubled in {wrong}"
    )
    detail = vitals.pauses_and_beats(seeds)
    print(
        f"  pauses: {detail.found} of {detail.pauses} found, {detail.invented} invented"
    )
    errors_ms = detail.interval_errors_ms
    print(
        f"  beat intervals: {len(errors_ms) / detail.beats:.0%} told, "
        f"median error {_rate(median(errors_ms) if errors_ms else None)} ms"
    )


def _print_presence(seeds: range) -> None:
    print("Nobody in bed (simulated): seconds")
    for name in presence.EMPTY_BEDS:
        print(f"  {name}: {presence.empty_bed(name, seeds)}")
    tallies = machines.machines(seeds)
    print(f"  pumps and pendulums: {Tally(*map(sum, zip(*tallies, strict=True)))}")
    print(
        f"Very steady sleepers (simulated): seconds\n  {machines.steady_breathers(seeds)}"
    )
    score = presence.couples(seeds)
    print(f"Two sleepers (simulated, {len(seeds)} couples)")
    print(f"  presence wrong in {score.wrong_presence_s} of {score.seconds} s")
    print(f"  vitals for somebody who is away: {score.vitals_while_away_s} s")
    print(
        f"  seconds told as present after an exit: at most {max(score.exit_delays_s):.0f}"
    )
    print(f"  movement onsets within 1 s: {score.timely_onsets} of {score.movements}")
    print(
        f"  the bedfellow's movement taken for one's own: "
        f"{score.leaked_s} of {score.bedfellow_moved_s} s"
    )
    for name, rates in zip(("nearer", "farther"), score.vitals, strict=True):
        print(f"  the {name} at rest: {rates}")
        print(
            f"    heart rate within 2 bpm in {rates.heart.share_within(2):.0%} of still seconds"
        )
