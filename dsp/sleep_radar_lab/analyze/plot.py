"""An analysis as a picture: lanes over one axis of time."""

import math
from collections.abc import Callable, Sequence
from functools import partial

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, MultipleLocator

from sleep_radar_dsp.activity.records import merged
from sleep_radar_dsp.analysis import Analysis, SleeperAnalysis, Source
from sleep_radar_dsp.durations import DAY_S
from sleep_radar_dsp.observation import BreathingPause
from sleep_radar_dsp.sleep.stages import EPOCH_S

from .contract import cause_of, nearest_first
from .report import IN_DAYS_FROM_S, length

Span = tuple[str, float, float]
# A lane's height in inches, and what draws it.
Lane = tuple[float, Callable[[Axes], None]]

# From the top row down. The hues stay apart for colour-blind readers.
_STAGE_COLOURS = {
    "out_of_bed": "#999999",
    "awake": "#e69f00",
    "rem": "#cc79a7",
    "asleep": "#009e73",
    "light_sleep": "#56b4e9",
    "deep_sleep": "#0b4f8a",
    "unknown": "#d5d5d5",
}
_PLAIN = "#0072b2"
_ALERT = "#d55e00"
# More labels than this would cover each other.
_MOST_LABELS = 25
_TICKS_S = (1, 2, 5, 10, 30, 60, 120, 300, 600, 1800, 3600, 7200, 21600)


def draw(title: str, analysis: Analysis) -> Figure:
    """Return the picture, with a lane for everything that was found."""
    lanes = _lanes(analysis)
    heights = [height for height, _ in lanes]
    figure = Figure(figsize=(12, sum(heights) + 1), dpi=110, layout="constrained")
    axes = figure.subplots(
        len(lanes), sharex=True, squeeze=False, height_ratios=heights
    )[:, 0]
    for lane, (_, fill) in zip(axes, lanes, strict=True):
        fill(lane)
        lane.spines[["top", "right"]].set_visible(False)
        lane.grid(axis="x", color="#eeeeee")
        lane.set_axisbelow(True)
    figure.suptitle(
        f"{title} ({analysis.source}, {length(analysis.duration_s)})", parse_math=False
    )
    figure.align_ylabels()
    _time_axis(axes[-1], max(analysis.duration_s, 1))
    return figure


def _lanes(analysis: Analysis) -> list[Lane]:
    lanes: list[Lane] = []
    sleepers = nearest_first(analysis)
    for number, sleeper in enumerate(sleepers, 1):
        if sleeper.stages:
            who = f"Sleeper {number}: " if len(sleepers) > 1 else ""
            lanes.append((2.1, partial(_hypnogram, sleeper, who)))
        elif analysis.source is Source.EXPORT:
            lanes.append((2.1, partial(_nightly_sleep, sleeper)))
        for label, values, pauses in (
            ("Breaths\na minute", sleeper.breathing_lane, sleeper.pauses or ()),
            ("Heart rate\n(bpm)", sleeper.heart_lane, ()),
            ("Movement", sleeper.movement_lane, ()),
        ):
            if pauses or any(value is not None for value in values):
                lanes.append((1.0, partial(_curve, label, values, pauses)))
    if analysis.sounds is not None:
        sounds = [(s.kind.value, s.start_s, s.end_s) for s in analysis.sounds]
        lanes.append((1.6, partial(_rows, "Sounds", sounds)))
    if analysis.stretches is not None:
        doings = [
            (s.activity.value, s.start_s, s.end_s) for s in merged(analysis.stretches)
        ]
        lanes.append((1.6, partial(_rows, "Activity", doings)))
    return lanes


def _hypnogram(sleeper: SleeperAnalysis, who: str, lane: Axes) -> None:
    spans = [
        (s.shown, EPOCH_S * n, EPOCH_S * (n + 1)) for n, s in enumerate(sleeper.stages)
    ]
    _rows("", spans, lane)
    slept = (
        f"{length(sleeper.total_sleep_s)} asleep"
        if sleeper.nights
        else "no night or nap"
    )
    lane.set_title(who + slept, loc="left", fontsize=11, pad=16)
    awakenings = [a for night in sleeper.nights for a in night.awakenings]
    explained = [a for a in awakenings if a.causes]
    for awakening in awakenings:
        colour = _ALERT if awakening.causes else "#888888"
        lane.axvline(awakening.onset_s, color=colour, linewidth=0.8, linestyle=":")
    for awakening in explained[:_MOST_LABELS]:
        lane.text(
            awakening.onset_s, 1.01, awakening.causes[0].name[:20] or cause_of(awakening),
            transform=lane.get_xaxis_transform(), ha="center", fontsize=8, color=_ALERT, parse_math=False,
        )  # fmt: skip


def _nightly_sleep(sleeper: SleeperAnalysis, lane: Axes) -> None:
    """Draw an export that is too long for a hypnogram as a bar for each night."""
    summaries = [night.summary for night in sleeper.nights]
    lane.bar(
        [summary.start_s for summary in summaries],
        [summary.total_sleep_s / 3600 for summary in summaries],
        width=0.8 * DAY_S,
        align="edge",
        color=_PLAIN,
    )
    lane.set_ylabel("Hours asleep")


def _rows(label: str, spans: Sequence[Span], lane: Axes) -> None:
    present = {name for name, _, _ in spans}
    names = [n for n in _STAGE_COLOURS if n in present] + sorted(
        present - _STAGE_COLOURS.keys()
    )
    for row, name in enumerate(names):
        bars = [(start, end - start) for own, start, end in spans if own == name]
        # The outline keeps a cough visible in a whole night.
        lane.broken_barh(
            bars,
            (row - 0.4, 0.8),
            color=_STAGE_COLOURS.get(name, _PLAIN),
            linewidth=0.6,
        )
    lane.set_yticks(
        range(len(names)), ["REM" if n == "rem" else n.replace("_", " ") for n in names]
    )
    lane.set_ylim(max(len(names), 2) - 0.5, -0.5)
    lane.set_ylabel(label if spans else f"{label}:\nnone")


def _curve(
    label: str,
    values: Sequence[float | None],
    pauses: Sequence[BreathingPause],
    lane: Axes,
) -> None:
    edges = EPOCH_S * np.arange(len(values) + 1)
    heights = np.array(values, float)
    if label == "Movement":
        lane.stairs(
            np.nan_to_num(heights), edges, fill=True, color="#555555", linewidth=0.5
        )
    else:
        lane.plot(
            np.repeat(edges, 2)[1:-1],
            np.repeat(heights, 2),
            color=_PLAIN,
            linewidth=0.9,
        )
    for index, pause in enumerate(pauses):
        lane.axvspan(
            pause.start_s,
            pause.end_s,
            color=_ALERT,
            alpha=0.5,
            label=None if index else "pause",
        )
    if pauses:
        lane.legend(loc="upper right", fontsize=8, framealpha=0.8)
    lane.set_ylabel(label)


def _time_axis(lane: Axes, duration_s: float) -> None:
    lane.set_xlim(0, duration_s)
    if duration_s > IN_DAYS_FROM_S:
        lane.xaxis.set_major_locator(
            MultipleLocator(DAY_S * math.ceil(duration_s / DAY_S / 14))
        )
        lane.xaxis.set_major_formatter(
            FuncFormatter(lambda at_s, _: f"{at_s / DAY_S:.0f}")
        )
        lane.set_xlabel("Days from the start")
        return
    step_s = next((step for step in _TICKS_S if duration_s / step <= 14), _TICKS_S[-1])
    unit_s, unit = (60, "h:mm") if duration_s > 3600 else (1, "m:ss")
    lane.xaxis.set_major_locator(MultipleLocator(step_s))
    lane.xaxis.set_major_formatter(
        FuncFormatter(
            lambda at_s, _: "{}:{:02}".format(*divmod(round(at_s / unit_s), 60))
        )
    )
    lane.set_xlabel(f"Time from the start ({unit})")
