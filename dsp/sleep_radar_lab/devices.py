"""Writes the manual's table of devices from the catalogue.

python -m sleep_radar_lab.devices docs/existing-sensors.md
"""

import re
import sys
from pathlib import Path

from sleep_radar_dsp.home.catalogue import OTHER, PRODUCTS, Product
from sleep_radar_dsp.sleep.sensors import Signal

_HEAD = (
    "| Device | Presence | Movement | Rates | Good to know |\n|---|---|---|---|---|\n"
)
_RATES = {Signal.HEART_RATE: "heart", Signal.BREATHING_RATE: "breathing"}


def with_current_table(page: str) -> str:
    """Return a page with its table of devices as the catalogue now has it."""
    rows = "".join(map(_row, (*sorted(PRODUCTS, key=lambda p: p.name), OTHER)))
    page, found = re.subn(
        rf"{re.escape(_HEAD)}(?:\|.*\n)*", lambda _: _HEAD + rows, page
    )
    if not found:
        raise ValueError("the page has no table of devices")
    return page


def _row(product: Product) -> str:
    def shown(role: Signal) -> str:
        return "; ".join(
            r.shown for r in product.entities if r.role is role and r.shown
        )

    signals = {rule.signal for rule in product.entities}
    rates = " and ".join(word for rate, word in _RATES.items() if rate in signals)
    cells = (shown(Signal.PRESENCE), shown(Signal.MOVEMENT), rates.capitalize())
    return f"| {' | '.join((product.name, *cells, product.note))} |\n"


if __name__ == "__main__":
    path = Path(sys.argv[1])
    path.write_text(with_current_table(path.read_text("utf-8")), "utf-8")
