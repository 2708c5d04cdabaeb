"""The bedroom's sound, light, temperature, humidity and CO2, epoch by epoch."""

from ..observation import EPOCH_S
from ..room import Quantity, RoomReading

# A flash or a bang matters more than the epoch's average.
PEAK_QUANTITIES = frozenset({Quantity.SOUND, Quantity.LIGHT})
LANE_QUANTITIES = PEAK_QUANTITIES | {
    Quantity.TEMPERATURE,
    Quantity.HUMIDITY,
    Quantity.CO2,
}
# The node reports all the time, so its silence is a gap. An entity's silence means no change.
NODE_HOLD_EPOCHS = 4

# What an epoch shows, and the value that it ends on.
_Cell = tuple[float | None, float | None]


class Lanes:
    """Remembers each bedroom sensor's level per epoch."""

    def __init__(self) -> None:
        self._cells: dict[tuple[Quantity, str], dict[int, _Cell]] = {}

    def push(self, reading: RoomReading, value: float | None) -> None:
        """Take one reading; `None` starts a gap."""
        if not reading.in_bedroom or reading.quantity not in LANE_QUANTITIES:
            return
        cells = self._cells.setdefault((reading.quantity, reading.source), {})
        number = int(reading.time_s // EPOCH_S)
        shown, _ = cells.get(number, (None, None))
        keeps_peak = reading.quantity in PEAK_QUANTITIES and shown is not None
        if value is not None and not (keeps_peak and value < (shown or 0.0)):
            shown = value
        cells[number] = (shown, value)

    def lane(
        self, quantity: Quantity, start_s: float, count: int
    ) -> tuple[float | None, ...]:
        """Return `count` epochs of the source that covers them best, or nothing."""
        first = int(start_s // EPOCH_S)
        lanes = [
            _fill(cells, first, count, source.startswith("node:"))
            for (kind, source), cells in sorted(self._cells.items())
            if kind is quantity
        ]
        best = min(lanes, key=lambda lane: lane.count(None), default=())
        return best if best.count(None) < len(best) else ()

    def has(self, source: str, start_s: float, count: int) -> bool:
        """Whether a source reported in any of `count` epochs."""
        first = int(start_s // EPOCH_S)
        return any(
            first <= number < first + count
            for (_, name), cells in self._cells.items()
            if name == source
            for number in cells
        )

    def forget_before(self, time_s: float) -> None:
        """Drop old epochs, except each source's last, which may still hold."""
        for cells in self._cells.values():
            old = sorted(number for number in cells if number < time_s // EPOCH_S)
            for number in old[:-1]:
                del cells[number]


def _fill(
    cells: dict[int, _Cell], first: int, count: int, from_node: bool
) -> tuple[float | None, ...]:
    latest = max((number for number in cells if number < first), default=None)
    lane: list[float | None] = []
    for number in range(first, first + count):
        if number in cells:
            latest, value = number, cells[number][0]
        elif latest is None or (from_node and number - latest > NODE_HOLD_EPOCHS):
            value = None
        else:
            value = cells[latest][1]
        lane.append(None if value is None else round(value, 1))
    return tuple(lane)
