"""Small files to analyse."""

from datetime import UTC, datetime
from zoneinfo import ZoneInfo

import numpy as np

from sleep_radar_lab.simulator import HOUR, Scenario

# 2026-01-31 22:00 UTC.
START_S = 1_769_896_800


def table(folder, **columns):
    path = folder / "table.csv"
    rows = np.column_stack(list(columns.values())).astype(float)
    np.savetxt(path, rows, "%.6g", ",", header=",".join(columns), comments="")
    return path


def short_night():
    """In bed from 300 s to 6910 s, asleep for 5400 s, and woken at 3602 s."""
    room = Scenario(2 * HOUR, seed=1, start_s=START_S)
    sleeper = (
        room.sleeper().goes_to_bed(300).falls_asleep(900).wakes(6600).leaves_bed(6900)
    )
    return list(room.light(3600, wakes=sleeper, awake_s=300).observations(detail=False))


def mat_table(folder):
    """Write the night as a mattress would, with the local times of Berlin."""
    rows = (
        f"{datetime.fromtimestamp(o.time_s, ZoneInfo('Europe/Berlin')):%F %T},{int(o.presence != 'absent')},"
        f"{o.heart_bpm or ''},{o.breaths_per_min or ''},{o.movement}\n"
        for o in short_night()[::2]
    )
    path = folder / "mat.csv"
    path.write_text("time,in_bed,heart_rate,breathing_rate,movement\n" + "".join(rows))
    return path


def history(folder):
    """Write the night as Home Assistant would, with only the changes."""
    seen = short_night()
    entities = {
        "binary_sensor.bed_occupancy": [
            "off" if o.presence == "absent" else "on" for o in seen
        ],
        "binary_sensor.bed_motion": [
            "on" if o.presence == "moving" else "off" for o in seen
        ],
        "sensor.bed_heart_rate": [round(o.heart_bpm or 0) for o in seen],
        "light.hall": [
            "on" if 3600 <= second < 3660 else "off" for second in range(len(seen))
        ],
    }
    rows = (
        f"{entity},{state},{datetime.fromtimestamp(START_S + second, UTC):%FT%T}.000Z\n"
        for entity, states in entities.items()
        for second, state in enumerate(states)
        if second == 0 or state != states[second - 1]
    )
    path = folder / "history.csv"
    path.write_text("entity_id,state,last_changed\n" + "".join(rows))
    return path
