"""What the demo's node streams: a simulated couple, or a real recording."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from pathlib import Path

from sleep_radar_dsp.echo import EchoBlock
from sleep_radar_dsp.errors import InputError
from sleep_radar_dsp.formats.echo_file import read_echo_file
from sleep_radar_dsp.formats.infineon import read_infineon
from sleep_radar_node.link import Origin, Sensor

from ..simulator import HOUR, MINUTE, Scenario

LIVE_S = 12 * HOUR
# The node starts with this much in its buffer, so the couple is already asleep.
BACKLOG_S = 10 * MINUTE
# These count from when the demo is ready.
COUGH_AFTER_S = 45
LIGHT_AFTER_S = 75
# Enough for the radar's first window, so that a rate shows at once.
REPLAY_BACKLOG_S = 30


@dataclass(frozen=True)
class Bedside:
    """A node's feed, and the bed to make of it."""

    title: str
    sleepers: tuple[str, ...]
    origin: Origin
    sensors: tuple[Sensor, ...]
    feed: Iterable[object]
    backlog_s: float


def couple() -> Bedside:
    """Return a couple asleep. Right soon coughs, and then a light wakes Left."""
    room = Scenario(LIVE_S, seed=1)
    # Near enough for the farther one's pulse to show too.
    left = room.sleeper(distance_m=0.5)
    right = room.sleeper(distance_m=1.1, pulse_mm=0.25)
    light_at = BACKLOG_S + LIGHT_AFTER_S
    for sleeper, bedtime in ((left, 20), (right, 50)):
        sleeper.goes_to_bed(bedtime).falls_asleep(bedtime + 30)
        # No chance movement may put off their sleep or muddle the story.
        sleeper.keeps_still(bedtime + 15, for_s=light_at - bedtime - 15)
        sleeper.wakes(8 * HOUR).leaves_bed(8 * HOUR + 5 * MINUTE)
    right.coughs(BACKLOG_S + COUGH_AFTER_S, times=2)
    right.snores(light_at + 5 * MINUTE, for_s=20 * MINUTE)
    room.light(light_at, wakes=left)
    sensors = (
        Sensor.RADAR,
        Sensor.MICROPHONE,
        Sensor.LIGHT,
        Sensor.TEMPERATURE,
        Sensor.HUMIDITY,
    )
    return Bedside(
        "Simulated bed",
        ("Left", "Right"),
        Origin.SIMULATED,
        sensors,
        room.feed(),
        BACKLOG_S,
    )


def replay(path: Path) -> Bedside:
    """Return a recording that starts again whenever it ends."""
    try:
        # So that a bad file is refused before anything is started.
        if next(_read(path), None) is None:
            raise InputError("it holds no echoes")
    except (InputError, OSError) as error:
        raise InputError(f"{path}: {error}") from error
    return Bedside(
        "Replayed recording",
        ("Sleeper",),
        Origin.REPLAY,
        (Sensor.RADAR,),
        _repeated(path),
        REPLAY_BACKLOG_S,
    )


def _read(path: Path) -> Iterator[EchoBlock]:
    return read_infineon(path) if path.is_dir() else read_echo_file(path)


def _repeated(path: Path) -> Iterator[EchoBlock]:
    start_s = end_s = 0.0
    while end_s < LIVE_S:
        for block in _read(path):
            end_s = start_s + block.end_s
            yield replace(block, time_s=start_s + block.time_s)
        start_s = end_s
