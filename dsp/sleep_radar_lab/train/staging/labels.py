"""Read the stages that somebody scored for one of their own nights."""

import re
from pathlib import Path

import numpy as np

from sleep_radar_dsp.errors import InputError

from .descent import UNSCORED, Labels

# A week of epochs with long rows is still far below this.
MAX_BYTES = 4 << 20
CODES = {
    **dict.fromkeys(("", "-1", "?", "unscored", "unknown"), UNSCORED),
    **dict.fromkeys(("0", "w", "wake", "awake"), 0),
    **dict.fromkeys(("1", "n1"), 1),
    **dict.fromkeys(("2", "n2"), 2),
    **dict.fromkeys(("3", "n3"), 3),
    **dict.fromkeys(("4", "r", "rem"), 4),
}


def read_labels(path: Path) -> Labels:
    """Return a code per line of 30 s. Of several columns, the last holds the stage."""
    try:
        with path.open("rb") as file:
            raw = file.read(MAX_BYTES + 1)
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}") from error
    if len(raw) > MAX_BYTES:
        raise InputError(f"{path}: more than {MAX_BYTES >> 20} MB of stages")
    wide = raw.startswith((b"\xff\xfe", b"\xfe\xff"))
    lines = raw.decode("utf-16" if wide else "utf-8-sig", "replace").splitlines()
    codes: list[int] = []
    for number, line in enumerate(lines, 1):
        word = re.split("[,;\t]", line)[-1].strip(' "').lower()
        if not line.strip() or (not codes and "stage" in word):
            continue
        if word not in CODES:
            raise InputError(
                f"{path}: line {number}: {word[:20]!r} is not W, N1, N2, N3, REM or ?"
            )
        codes.append(CODES[word])
    if max(codes, default=UNSCORED) == UNSCORED:
        raise InputError(f"{path}: no epoch is scored")
    return np.array(codes, np.int8)
