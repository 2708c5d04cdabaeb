"""Reading a table to its end."""

import numpy as np

from sleep_radar_dsp.formats.signals import windows
from sleep_radar_dsp.formats.tables import read_tables


def collected(signals):
    """Return each signal's times and values as lists."""
    parts = {}
    for window in windows(signals.batches):
        for kind, samples in window.items():
            parts.setdefault(kind.value, []).append(samples)
    return {
        kind: tuple(
            np.concatenate(arrays).round(6).tolist()
            for arrays in zip(*samples, strict=True)
        )
        for kind, samples in parts.items()
    }


def opened(folder, content, name="table.csv", **options):
    path = folder / name
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return read_tables(path, **options)[0]


def read(folder, content, **options):
    return collected(opened(folder, content, **options))
