"""The last line of a table, when no line end follows it."""

import pytest

from sleep_radar_dsp.formats.notes import Notes
from sleep_radar_dsp.formats.tables.grid import Grid
from sleep_radar_dsp.formats.tables.text import file_text

HISTORY = (
    "entity_id,state,last_changed,hvac_action\n"
    "climate.boiler,heat,2026-01-31T23:00:00.000Z,idle\n"
    "light.hall,on,2026-01-31T23:10:00.000Z"
)


@pytest.mark.parametrize(("lost", "rows"), [(0, 2), (8, 1), (26, 1)])
def test_a_short_last_row_is_kept_unless_it_was_cut_off(tmp_path, lost, rows):
    (path := tmp_path / "history.csv").write_text(HISTORY[: len(HISTORY) - lost])
    notes = Notes()
    (cells,) = Grid(file_text(path), lambda _: 2, notes=notes).cells()

    assert (len(cells.lines), len(notes.warnings)) == (rows, 2 - rows)
