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
HEADER_WITHIN_LINES = 20
_HEADER = re.compile(r"(sleep[ _]?)?stages?")
_CELLS = re.compile("[,;\t]")
_PADDING = ' "\N{NO-BREAK SPACE}'


def read_labels(path: Path) -> Labels:
    """Return a code per line of 30 s. The stage is under `stage`, or else last."""
    try:
        with path.open("rb") as file:
            raw = file.read(MAX_BYTES + 1)
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}") from error
    if len(raw) > MAX_BYTES:
        raise InputError(f"{path}: more than {MAX_BYTES >> 20} MB of stages")
    wide = raw.startswith((b"\xff\xfe", b"\xfe\xff"))
    lines = raw.decode("utf-16" if wide else "utf-8-sig", "replace").splitlines()
    rows = [[cell.strip(_PADDING).lower() for cell in _CELLS.split(s)] for s in lines]
    # Whatever stands above a header is a title.
    first, column = next(
        (
            (number, place)
            for number, row in reversed(list(enumerate(rows[:HEADER_WITHIN_LINES], 1)))
            for place, cell in enumerate(row)
            if _HEADER.fullmatch(cell)
        ),
        (0, -1),
    )
    codes: list[int] = []
    for number, row in enumerate(rows[first:], first + 1):
        word = row[min(column, len(row) - 1)]
        # An unscored epoch still has its number or time. Blank rows and units do not.
        if not word and not re.search(r"\d", "".join(row)):
            continue
        if word not in CODES:
            raise InputError(
                f"{path}: line {number}: {word[:20]!r} is not W, N1, N2, N3, REM or ?"
            )
        codes.append(CODES[word])
    if max(codes, default=UNSCORED) == UNSCORED:
        raise InputError(f"{path}: no epoch is scored")
    return np.array(codes, np.int8)
