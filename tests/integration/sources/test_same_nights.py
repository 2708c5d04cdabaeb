"""The same states give the same nights: live, out of the recorder and as a history file."""

import csv
import random
from datetime import UTC, datetime

import pytest
from pytest_homeassistant_custom_component.common import async_fire_time_changed
from pytest_homeassistant_custom_component.components.recorder.common import (
    async_wait_recording_done,
)

from custom_components.sleep_radar.dsp.analysis import analyze_dated
from custom_components.sleep_radar.dsp.formats.tables import read_tables
from custom_components.sleep_radar.dsp.home.catalogue.products import role_of
from custom_components.sleep_radar.dsp.home.signs import SIGNS

from ..bedroom import HOUR, MINUTE, Bedroom
from ..conftest import EVENING
from ..paired import choose, describe_bed, submit

CASES = [
    "00-faultless-mat",
    "00-faultless-radar",
    "27-movement-held-60s",
    "28-presence-held-36s",
    "29-dead-movement",
    "30-movement-in-words",
    "31-lost-after-a-turn",
    "32-chatter",
    "33-between-two-strips",
    "35-up-for-90-min",
    "36-television",
    "37-own-lights",
    "38-bulb-reboots",
]


class Replay:
    """Plays a history file into Home Assistant's states."""

    def __init__(self, hass, freezer, path):
        self.hass, self._freezer, self.path = hass, freezer, path
        self.layout = read_tables(path)[0].history.layout
        with path.open() as file:
            self._rows = sorted(
                (
                    datetime.fromisoformat(row["last_changed"]),
                    row["entity_id"],
                    row["state"],
                )
                for row in csv.DictReader(file)
            )
        start = self._rows[0][0]
        freezer.move_to(start)
        while self._rows[0][0] == start:
            hass.states.async_set(*self._rows.pop(0)[1:])

    async def add_bed(self, backfill):
        more, signs = {}, []
        for sensor in self.layout.sensors:
            chosen = (
                signs
                if sensor.signal in SIGNS
                else more.setdefault(role_of(sensor.signal).value, [])
            )
            chosen.append(sensor.source)
        form = await choose(self.hass, "entities")
        step = await submit(self.hass, form, more=more, backfill=backfill)
        step = await describe_bed(
            self.hass, step, signs=signs, suspects=list(self.layout.suspects)
        )
        await self.hass.async_block_till_done(wait_background_tasks=True)
        return Bedroom(self.hass, step["result"], None, self._freezer)

    async def play(self, tick_s):
        now_s = datetime.now(UTC).timestamp()
        for moment, entity_id, state in self._rows:
            while now_s + tick_s < moment.timestamp():
                now_s += tick_s
                await self._tick(datetime.fromtimestamp(now_s, UTC))
            self._freezer.move_to(moment)
            self.hass.states.async_set(entity_id, state)
        await self._tick(moment)

    async def _tick(self, moment):
        self._freezer.move_to(moment)
        async_fire_time_changed(self.hass)
        await self.hass.async_block_till_done(wait_background_tasks=True)

    async def assert_same_as_the_file(self, bedroom):
        bed = bedroom.bed
        summaries = await bed.nights.async_summaries(bed.sleepers[0])
        stored = [
            await bed.nights.async_night(bed.sleepers[0], s.start_s) for s in summaries
        ]
        from_file = analyze_dated(self.path).nights
        assert from_file
        assert list(map(told, stored)) == list(map(told, from_file))


def told(night):
    summary = night.summary
    wakings = [
        (w.onset_s, [cause.source for cause in w.causes]) for w in night.awakenings
    ]
    figures = (summary.total_sleep_s, summary.exits, summary.score, summary.doubt)
    return summary.start_s, summary.end_s, figures, wakings, night.timeline.stages


@pytest.fixture
def invented(tmp_path):
    """A night with a weight, a contact, movement in words, a lamp and a boiler."""
    draw, start_s = random.Random(1), datetime.fromisoformat(EVENING).timestamp()
    down, boiler, up = 20 * MINUTE, 2 * HOUR, 4 * HOUR
    rows = [
        ("sun.sun", 0, "below_horizon"),
        ("sun.sun", up + 4 * HOUR, "above_horizon"),
    ]
    for entity_id, idle, busy, since_s, until_s in [
        ("sensor.bed_weight", "0.3", "71.8", down, up),
        ("binary_sensor.bed_occupancy", "off", "on", down + 2, up + 36),
        ("light.bedside_lamp", "off", "on", down - 60, down + 25 * MINUTE),
        ("switch.boiler", "off", "on", boiler, boiler + 600),
    ]:
        rows += [
            (entity_id, 0, idle),
            (entity_id, since_s, busy),
            (entity_id, until_s, idle),
        ]
    moves = [(0, 0), (down, 40), (boiler + 5, 50), (up - 20, 20)]
    moves += [(t + draw.randrange(200), 5) for t in range(HOUR + 300, up - 900, 1500)]
    for since_s, length_s in moves:
        rows += [("sensor.radar_movement", since_s, "large")] * bool(length_s)
        rows += [("sensor.radar_movement", since_s + length_s, "static")]
    path = tmp_path / "history.csv"
    path.write_text(
        "entity_id,state,last_changed\n"
        + "".join(
            f"{entity_id},{state},{datetime.fromtimestamp(start_s + at_s, UTC).isoformat()}\n"
            for entity_id, at_s, state in sorted(rows)
        )
    )
    return path


async def test_live_states_and_the_recorder_give_the_files_night(
    recorder_mock, evening, home, invented
):
    await assert_all_three_agree(Replay(home, evening, invented))


@pytest.mark.slow
@pytest.mark.parametrize("case", CASES)
async def test_so_does_each_field_case(recorder_mock, evening, home, data_dir, case):
    path = data_dir.parent / "field-cases" / f"{case}.csv"
    if not path.exists():
        pytest.skip("needs the field cases beside the public recordings")
    await assert_all_three_agree(Replay(home, evening, path))


async def assert_all_three_agree(replay):
    live = await replay.add_bed(backfill=False)
    await replay.play(tick_s=50 * MINUTE)
    await replay.assert_same_as_the_file(live)
    await replay.hass.config_entries.async_remove(live.entry.entry_id)
    await async_wait_recording_done(replay.hass)
    if "37" not in replay.path.name:  # It is longer than the recorder is read back.
        await replay.assert_same_as_the_file(await replay.add_bed(backfill=True))
