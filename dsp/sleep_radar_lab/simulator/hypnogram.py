"""Stage codes, and a made-up course of sleep for when no real one is given."""

import numpy as np
from numpy.typing import NDArray

from sleep_radar_dsp.sleep.stages import EPOCH_S, Stage

Codes = NDArray[np.int8]

# The public data sets' codes, and one more. Tables are indexed by them.
AWAKE, N1, N2, N3, REM, AWAY = range(6)
STAGES = (Stage.AWAKE, Stage.N1, Stage.N2, Stage.N3, Stage.REM, Stage.OUT_OF_BED)

# Minutes in each part of a cycle: deep sleep comes early in the night, REM late.
_CYCLES_MIN = (
    ((N1, 4), (N2, 16), (N3, 42), (N2, 12), (REM, 10)),
    ((N1, 3), (N2, 28), (N3, 27), (N2, 16), (REM, 20)),
    ((N1, 4), (N2, 36), (N3, 12), (N2, 16), (REM, 26)),
    ((N1, 5), (N2, 54), (REM, 32)),
)


def is_sleep(codes: Codes) -> NDArray[np.bool_]:
    """Tell which codes are stages of sleep."""
    return (codes >= N1) & (codes <= REM)


def sleep_cycles(rng: np.random.Generator, duration_s: int) -> Codes:
    """Return the stage of each second of unbroken sleep."""
    epochs: list[int] = []
    cycle = 0
    while len(epochs) * EPOCH_S < duration_s:
        for code, minutes in _CYCLES_MIN[min(cycle, len(_CYCLES_MIN) - 1)]:
            length_s = 60 * minutes * rng.lognormal(0, 0.25)
            epochs += [code] * round(length_s / EPOCH_S)
        cycle += 1
    return np.repeat(np.array(epochs, np.int8), EPOCH_S)[:duration_s]


def runs(mask: NDArray[np.bool_]) -> list[tuple[int, int]]:
    """Return the start and end of each stretch in which `mask` holds."""
    edges = np.flatnonzero(np.diff(mask, prepend=False, append=False)).tolist()
    return list(zip(edges[::2], edges[1::2], strict=True))
