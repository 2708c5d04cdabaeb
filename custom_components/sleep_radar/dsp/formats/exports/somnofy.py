"""Somnofy's table of 30-second epochs."""

import math

from ...errors import InputError
from ...sleep.sensors import SensorKind
from ...sleep.stages import EPOCH_S, Stage
from ..tables.columns import TIME
from ..tables.grid import Grid, Heading
from ..tables.numbers import Numbers
from ..tables.text import TextFile
from .collection import STAGES, Export, Level, Scorer

_SCORER = Scorer("Somnofy")
_STAGES = {1: Stage.N3, 2: Stage.N2, 3: Stage.REM, 4: Stage.AWAKE, 5: Stage.OUT_OF_BED}
_ROLES = {
    "sleep_stage": STAGES,
    "heart_rate_mean": Level.HEART_RATE,
    "respiration_rate_mean": Level.BREATHING_RATE,
    "movement_fast_filtered_custom_mean": Level.MOVEMENT,
    "movement_fast_mean": Level.MOVEMENT,
    "light_ambient_mean": Level.LIGHT,
    "sound_amplitude_mean": Level.SOUND,
    "temperature_ambient_mean": Level.TEMPERATURE,
    "humidity_mean": Level.HUMIDITY,
}


def recognises(name: str, head: str) -> bool:
    """Tell whether a file is one of these."""
    head = head.casefold().replace(" ", "_")
    return "sleep_stage" in head and "respiration_rate_mean" in head


def read(file: TextFile, export: Export) -> None:
    """Read the stages, the rates and the room's levels."""
    export.sensor_kind = SensorKind.RADAR
    grid = Grid(file, _time_column, notes=export.notes)
    time = _time_column(grid.headings) or 0
    export.notes.use(TIME, grid.headings[time].text)
    roles = {
        place: (role, Numbers(head.text))
        for place, head in enumerate(grid.headings)
        if (role := export.role(head.text, _ROLES.get(head.name)))
    }
    # Movement only helps to find sleep, and has a scale of its own.
    if any(role == STAGES for role, _ in roles.values()):
        for place in [p for p, (role, _) in roles.items() if role == Level.MOVEMENT]:
            export.notes.leave_out(grid.headings[place].text)
            del roles[place]
    for (time_s,), cells in export.timed_chunks(grid, time):
        for place, (role, numbers) in roles.items():
            try:
                values = numbers.read(cells.columns[place], cells.lines)
            except InputError as error:
                if role == STAGES:
                    raise
                export.notes.warn(f"{error}, so that column was left out around it")
                continue
            for at_s, value in zip(time_s, values.tolist(), strict=True):
                if role != STAGES:
                    export.add_level(role, at_s, value)
                elif not math.isnan(value):
                    with export.record():
                        stage = _STAGES.get(int(value), Stage.UNKNOWN)
                        export.add_stage(_SCORER, at_s, at_s + EPOCH_S, stage)


def _time_column(headings: list[Heading]) -> int | None:
    names = [head.name for head in headings]
    return (
        names.index("timestamp") if {"timestamp", "sleep_stage"} <= set(names) else None
    )
