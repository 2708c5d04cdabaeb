"""Tables with one row of sums for each night. Each vendor's is one row of `_FORMS`."""

import re
from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from ..signals import Kind
from ..tables.grid import Grid, Heading
from ..tables.numbers import Numbers
from ..tables.text import TextFile
from .collection import TOTALS, Export, Totals, rate_or_none, series_name


class _Form(NamedTuple):
    """A vendor, the unit of its durations, and a pattern for each column's name."""

    vendor: str
    # In the header, as written.
    mark: str
    unit_s: int
    start: str
    end: str
    light: str
    deep: str
    rem: str
    awake: str
    awakenings: str
    asleep: str = ""
    latency: str = ""
    heart: str = ""


_FORMS = (
    _Form(
        "Withings", r"rem \(s\)", 1, "from|début", "to|fin", "light|léger", "deep|profond", "rem",
        "awake|éveillé", "wake_up|réveils", latency="duration_to_sleep|durée_d_endormissement",
        heart="average_heart_rate|fréquence_cardiaque_moyenne",
    ),
    _Form(
        "Fitbit", r"end time\W+minutes asleep", 60, "start_time", "end_time", "minutes_light_sleep",
        "minutes_deep_sleep", "minutes_rem_sleep", "minutes_awake", "number_of_awakenings",
        asleep="minutes_asleep",
    ),
)  # fmt: skip
_FIGURES = _Form._fields[_Form._fields.index("light") :]


def recognises(name: str, head: str) -> bool:
    """Tell whether a file is one of these."""
    return _form_of(head) is not None


def read(file: TextFile, export: Export) -> None:
    """Read each night's sums."""
    form = _form_of(file.head())
    if form is None or export.role(series_name(file.name), TOTALS) != TOTALS:
        return
    grid = Grid(file, partial(_start_column, form), notes=export.notes)
    start, end = (_place(p, grid.headings) or 0 for p in (form.start, form.end))
    places = {name: _place(getattr(form, name), grid.headings) for name in _FIGURES}
    for (starts_s, ends_s), cells in export.timed_chunks(grid, start, end):
        columns = {
            name: Numbers(grid.headings[place].text)
            .read(cells.columns[place], cells.lines)
            .tolist()
            for name, place in places.items()
            if place is not None
        }
        for row, span_s in enumerate(zip(starts_s, ends_s, strict=True)):
            figures = dict.fromkeys(_FIGURES, 0.0) | {
                name: values[row] for name, values in columns.items()
            }
            with export.record():
                export.add_totals(_totals(form, span_s, figures))


def _totals(
    form: _Form, span_s: tuple[float, float], figures: dict[str, float]
) -> Totals:
    light_s, deep_s, rem_s, asleep_s, awake_s, latency_s = (
        form.unit_s * figures[name]
        for name in ("light", "deep", "rem", "asleep", "awake", "latency")
    )
    # A blank is NaN, which no night is taken with where its length depends on it.
    staged_s = light_s + deep_s + rem_s
    return Totals(
        form.vendor,
        *span_s,
        asleep_s or staged_s,
        awake_s,
        (light_s, deep_s, rem_s) if staged_s > light_s else None,
        int(figures["awakenings"]) if figures["awakenings"] > 0 else 0,
        latency_s if latency_s > 0 else 0.0,
        rate_or_none(Kind.HEART_RATE, figures["heart"]),
    )


def _form_of(head: str) -> _Form | None:
    return next((f for f in _FORMS if re.search(f.mark, head, re.IGNORECASE)), None)


def _start_column(form: _Form, headings: Sequence[Heading]) -> int | None:
    return None if _place(form.end, headings) is None else _place(form.start, headings)


def _place(pattern: str, headings: Sequence[Heading]) -> int | None:
    places = (
        n
        for n, head in enumerate(headings)
        if head.name and re.fullmatch(pattern, head.name)
    )
    return next(places, None)
