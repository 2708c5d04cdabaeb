"""`sleep-radar train energy`: the energy coefficients, from measured totals."""

import argparse
from pathlib import Path

from sleep_radar_dsp.errors import InputError

from ..datasets import add_data_option
from ..health.compendium import compendium_measurements, fit_to_compendium
from ..health.dsads import load_recordings
from ..health.energy_fit import fit_energy, r_squared
from ..health.energy_table import COLUMNS, read_measurements

_RESTING_NAMES = ("a0", "a1 age", "a2 weight", "a3 height", "a6 sex")
_MOVING_NAMES = ("a4 count", "a5 count by weight")


def configure(parser: argparse.ArgumentParser) -> None:
    """Add the command's options."""
    parser.add_argument(
        "measurements",
        type=Path,
        nargs="?",
        help=f"CSV with the columns {', '.join(COLUMNS)} and optionally age_years, "
        "weight_kg, height_cm and sex; without it, the Compendium of Physical Activities stands in",
    )
    add_data_option(parser)
    parser.add_argument(
        "--output",
        type=Path,
        default=Path("energy.npz"),
        help="where to write the coefficients (default: %(default)s)",
    )


def run(args: argparse.Namespace) -> int:
    """Fit, print and write the coefficients."""
    if args.measurements:
        measurements, kind = read_measurements(args.measurements), "measured totals"
        model = fit_energy(measurements)
    else:
        measurements = compendium_measurements(load_recordings(args.data))
        model, kind = fit_to_compendium(measurements), "totals from the Compendium"
    try:
        model.save(args.output)
    except OSError as error:
        raise InputError(f"{args.output}: {error.strerror}") from error

    print(f"R² {r_squared(model, measurements):.4f} on {len(measurements)} {kind}")
    rows = [
        *zip(_RESTING_NAMES, model.resting, strict=True),
        *zip(_MOVING_NAMES, model.moving, strict=True),
        *((f"k {activity}", k) for activity, k in model.k.items()),
    ]
    for name, value in rows:
        print(f"  {name:<20}{value:10.5f}")
    print(f"Wrote {args.output}")
    return 0
