"""Working state goes through JSON without the loss of a bit."""

import json
from dataclasses import dataclass

import numpy as np
import pytest
from numpy.typing import NDArray

from sleep_radar_dsp.errors import InputError
from sleep_radar_dsp.plain import from_plain, to_plain


@dataclass
class State:
    centre: complex
    levels: NDArray[np.float64]
    recent: list[float]


def test_arrays_lists_and_complex_numbers_come_back_whole():
    state = State(0.1 - 2j, np.array([[np.inf, 1 / 3]]), [0.7])
    again = from_plain(State, json.loads(json.dumps(to_plain(state), allow_nan=False)))
    assert (again.centre, again.recent) == (state.centre, state.recent)
    assert np.array_equal(again.levels, state.levels)
    assert again.levels.flags.writeable


@pytest.mark.parametrize("levels", [["O", [1], "AAAAAAAAAAA="], ["<f8", [2], ""], 7])
def test_a_damaged_array_is_refused(levels):
    with pytest.raises(InputError, match="State"):
        from_plain(State, {"centre": [0, 0], "levels": levels, "recent": []})
