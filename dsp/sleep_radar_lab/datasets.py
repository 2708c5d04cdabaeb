"""Where the public recordings for training and evaluation lie."""

import argparse
import os
from pathlib import Path

from sleep_radar_dsp.errors import InputError


def default_data_dir() -> Path:
    """Return `$SLEEP_RADAR_DATA`, or else `../shared/data`."""
    return Path(os.environ.get("SLEEP_RADAR_DATA", "../shared/data"))


def add_data_option(parser: argparse.ArgumentParser) -> None:
    """Give a command the `--data` option."""
    parser.add_argument(
        "--data",
        type=Path,
        default=default_data_dir(),
        metavar="DIR",
        help="folder of public recordings (default: %(default)s)",
    )


def dataset(data_dir: Path, name: str) -> Path:
    """Return the folder of one set, such as `radar/heart`."""
    folder = data_dir / name
    if not folder.is_dir():
        raise InputError(f"{folder}: no such data set; point --data at the recordings")
    return folder
