"""Apple Health's `export.xml`, and the same records as a table."""

import re
from collections.abc import Iterator
from functools import lru_cache
from xml.parsers import expat

from ...errors import InputError
from ...sleep.stages import Stage
from ..tables.grid import Grid, Heading
from ..tables.text import LONGEST_LINE, TextFile
from .collection import STAGES, Export, Level, Scorer
from .json_records import is_json

VENDOR = "Apple Health"
_ROOT = "<HealthData"
_TYPE_PREFIX = re.compile(r"^HK\w+?TypeIdentifier")
_ROLES = {
    "heartrate": Level.HEART_RATE,
    "respiratoryrate": Level.BREATHING_RATE,
    "sleepanalysis": STAGES,
}
# In the order of HealthKit's own numbers, which some apps write. None is time in bed.
_NAMED_STAGES = {
    "inbed": None,
    "asleepunspecified": Stage.ASLEEP,
    "awake": Stage.AWAKE,
    "asleepcore": Stage.N2,
    "asleepdeep": Stage.N3,
    "asleeprem": Stage.REM,
}
_STAGES = (
    _NAMED_STAGES
    | {str(number): stage for number, stage in enumerate(_NAMED_STAGES.values())}
    | {"asleep": Stage.ASLEEP, "core": Stage.N2, "deep": Stage.N3, "rem": Stage.REM}
)
_COLUMNS = ("type", "startdate", "enddate", "value")
_CONTROLS = re.compile(r"[\0-\x08\x0b\x0c\x0e-\x1f]")
# The parser holds an unfinished tag, and the names of all that are open.
_LONGEST_TAG = 16 * LONGEST_LINE
_DEEPEST = 50


def recognises(name: str, head: str) -> bool:
    """Tell whether a file is one of these."""
    if _is_xml(head):
        return "HealthData" in head
    words = set(
        re.findall(r"[a-z]+", re.sub("[ _]date", "date", head[:1000].casefold()))
    )
    return words >= set(_COLUMNS) and not is_json(head)


def read(file: TextFile, export: Export) -> None:
    """Read sleep, heart rate and respiratory rate."""
    (_read_xml if _is_xml(file.head()) else _read_table)(file, _Records(export))


class _Records:
    def __init__(self, export: Export) -> None:
        self.export = export
        self.role_of = lru_cache(maxsize=1000)(self._role_of)

    def add(
        self, role: str, source: str, start_s: float, end_s: float, value: str
    ) -> None:
        if role == STAGES:
            word = re.sub(r"^hkcategoryvaluesleepanalysis|\s", "", value.casefold())
            self.export.add_stage(Scorer(VENDOR, source), start_s, end_s, _STAGES[word])
        else:
            self.export.add_level(role, start_s, float(value.replace(",", ".")))

    def _role_of(self, kind: str) -> str | None:
        name = _TYPE_PREFIX.sub("", kind.strip())
        return self.export.role(name, _ROLES.get(name.casefold()))


def _is_xml(head: str) -> bool:
    return head.lstrip().startswith("<")


def _read_table(file: TextFile, records: _Records) -> None:
    grid = Grid(file, _start_column, notes=records.export.notes)
    names = _names(grid.headings)
    kind, start, end, value = map(names.index, _COLUMNS)
    source = names.index("sourcename") if "sourcename" in names else kind
    for (start_s, end_s), row in records.export.timed_rows(grid, start, end):
        if role := records.role_of(row[kind]):
            with records.export.record():
                records.add(role, row[source], start_s, end_s, row[value])


def _names(headings: list[Heading]) -> list[str]:
    return [head.name.replace("_", "") for head in headings]


def _start_column(headings: list[Heading]) -> int | None:
    names = _names(headings)
    return names.index("startdate") if set(_COLUMNS) <= set(names) else None


def _read_xml(file: TextFile, records: _Records) -> None:
    export, depth = records.export, 0

    def opened(tag: str, fields: dict[str, str]) -> None:
        nonlocal depth
        if (depth := depth + 1) > _DEEPEST:
            raise InputError(f"the XML is nested more than {_DEEPEST} deep")
        if tag == "Record" and (role := records.role_of(fields.get("type", ""))):
            with export.record():
                start_s = export.instant(fields["startDate"])
                end_s = export.instant(fields["endDate"]) if role == STAGES else start_s
                records.add(
                    role, fields.get("sourceName", ""), start_s, end_s, fields["value"]
                )

    def closed(_tag: str) -> None:
        nonlocal depth
        depth -= 1

    parser = expat.ParserCreate()
    parser.StartElementHandler, parser.EndElementHandler = opened, closed
    fed = 0
    try:
        for text in _from_the_root(file):
            if fed - parser.CurrentByteIndex > _LONGEST_TAG:
                raise InputError(f"the XML has a tag of over {_LONGEST_TAG >> 20} MB")
            parser.Parse(data := _CONTROLS.sub(" ", text).encode())
            fed += len(data)
        parser.Parse(b"", True)
    except expat.ExpatError as error:
        raise InputError(
            f"the XML is damaged or cut off: {expat.ErrorString(error.code)}"
        ) from error


def _from_the_root(file: TextFile) -> Iterator[str]:
    """Leave out the DTD: iOS 16 wrote a broken one, and no entity can then be expanded."""
    pieces = (text for text, _ in file.pieces())
    prolog, root, rest = next(pieces, "").partition(_ROOT)
    if "<!ENTITY" in prolog:
        raise InputError("the XML declares entities, which are never expanded")
    if not root:
        raise InputError("the XML holds no HealthData")
    yield root + rest
    yield from pieces
