"""`sleep-radar evaluate health`: status, breathing test, activities and energy."""

import argparse
from pathlib import Path
from statistics import fmean

from sleep_radar_dsp.activity.records import Activity

from ..datasets import add_data_option
from ..health.activity_score import score_activities
from ..health.compendium import score_energy
from ..health.dsads import load_recordings
from ..health.respiratory_people import DECLINES, false_alarms, share_flagged

_DECLINE_RUNS = 400
_STEADY_PEOPLE = 40
_BREATHLESS_VIDEOS = 20


def configure(parser: argparse.ArgumentParser) -> None:
    """Add the command's options."""
    add_data_option(parser)
    parser.add_argument(
        "--only", choices=list(_PARTS), help="run one part; the videos take longest"
    )


def run(args: argparse.Namespace) -> int:
    """Print the figures."""
    for name, report in _PARTS.items():
        if args.only in (None, name):
            report(args.data)
            print(flush=True)
    return 0


def _status(_data_dir: Path) -> None:
    print(
        f"Respiratory status (simulated): flagged on day 4 of {_DECLINE_RUNS} declines"
    )
    for name, decline in DECLINES.items():
        print(f"  {name:<26}{share_flagged(decline, _DECLINE_RUNS):7.1%}")
    alarms = false_alarms(_STEADY_PEOPLE)
    print(f"  {_STEADY_PEOPLE} steady people over a year:")
    print(
        f"    high {alarms.high_per_year:.2f} times a year, "
        f"and {alarms.worst_high_per_year} times for the worst off"
    )
    print(
        f"    medium or high {alarms.medium_per_year:.1f} times a year, "
        f"on {alarms.raised_share_of_days:.1%} of days"
    )


def _video(data_dir: Path) -> None:
    # Only this part needs PyAV.
    from ..health.video_score import score_breathless_videos, score_videos

    results = score_videos(data_dir)
    print("Breathing test (simulated video, moved by real bidmc breathing)")
    right = sum(result.is_right for result in results)
    refused = sum(result.test is None for result in results)
    print(f"  {right} of {len(results)} within 1 a minute, {refused} refused")
    for result in results:
        if not result.is_right:
            found = f"{result.test.breaths_per_min:.1f}" if result.test else "refused"
            print(f"    {result.person}: {found}, against {result.true_per_min:.1f}")
    drawn = sum(len(result.true_coughs_s) for result in results)
    hits = sum(result.coughs_found for result in results)
    false = [len(r.test.coughs_s) - r.coughs_found for r in results if r.test]
    print(
        f"  {hits} of {drawn} drawn coughs found; "
        f"{sum(false)} others reported, in {sum(map(bool, false))} videos"
    )
    refused = score_breathless_videos(_BREATHLESS_VIDEOS)
    print(f"  {refused} of {_BREATHLESS_VIDEOS} videos without breathing refused")


def _activity(data_dir: Path) -> None:
    scores = score_activities(load_recordings(data_dir))
    print("Activities (real dsads, one fold per person): share of windows right")
    print(f"  {'':<20}{'as worn':>9}{'turned':>9}")
    both = (scores.as_worn, scores.turned)
    rows = {
        "all windows": [score.accuracy() for score in both],
        "mean of activities": [score.balanced_accuracy for score in both],
        "moving activities": [score.moving_accuracy for score in both],
    } | {name.value: [score.accuracy([name]) for score in both] for name in Activity}
    for name, (as_worn, turned) in rows.items():
        print(f"  {name:<20}{as_worn:9.1%}{turned:9.1%}")


def _energy(data_dir: Path) -> None:
    scores = score_energy(load_recordings(data_dir))
    print("Energy (real dsads, one fold per person): ours over the Compendium's, 70 kg")
    print(f"  {'':<42}{'mean':>6}{'lowest':>8}{'highest':>8}")
    rows = {name.value: scores.activities[name] for name in Activity} | {
        f"  {entry.name}, {entry.met} MET ({entry.code})": ratios
        for entry, ratios in scores.exercises.items()
    }
    for name, ratios in rows.items():
        print(f"  {name:<42}{fmean(ratios):6.2f}{min(ratios):8.2f}{max(ratios):8.2f}")
    print(
        "  The Compendium lists usual values; these people's energy was not measured."
    )


_PARTS = {"status": _status, "activity": _activity, "energy": _energy, "video": _video}
