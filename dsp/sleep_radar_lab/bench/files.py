"""Time the analysis of simulated files at one size and at ten times that size."""

import argparse
import json
import time
import zipfile
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor
from datetime import UTC, datetime, timedelta
from multiprocessing import get_context
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

from sleep_radar_dsp.analysis import Options, analyze

from ..datasets import add_data_option
from .memory import peak_mb

FIRST_DAY = datetime(2020, 1, 1, tzinfo=UTC)
TABLE_FS = 250
# Each night is 32 spans of a quarter of an hour, in Apple's words and in Fitbit's.
SPAN_S = 900
STAGES = (
    ("Awake", "wake"),
    ("AsleepCore", "light"),
    ("AsleepDeep", "deep"),
    ("AsleepREM", "rem"),
) * 8


def write_table(path: Path, minutes: int) -> None:
    """Write ECG and three axes of acceleration."""
    rng = np.random.default_rng(0)
    with path.open("w") as file:
        file.write("time,ecg,acc_x,acc_y,acc_z\n")
        for minute in range(minutes):
            time_s = 60 * minute + np.arange(60 * TABLE_FS) / TABLE_FS
            ecg = np.exp(-(((time_s % 0.9 - 0.4) / 0.015) ** 2))
            acceleration_g = rng.normal([0, 0, 1], 0.003, (len(time_s), 3))
            np.savetxt(
                file, np.column_stack([time_s, ecg, acceleration_g]), "%.3f", ","
            )


def write_apple_health(path: Path, days: int) -> None:
    """Write nights, and a heart rate and an energy record every three minutes."""

    def records(day: int) -> Iterator[tuple[str, datetime, int, object]]:
        for at, bpm in _heart_rates(day, 180):
            yield "HKQuantityTypeIdentifierHeartRate", at, 0, bpm
            yield "HKQuantityTypeIdentifierActiveEnergyBurned", at, 180, bpm / 100
        for at, (word, _) in _spans(day):
            yield (
                "HKCategoryTypeIdentifierSleepAnalysis",
                at,
                SPAN_S,
                f"HKCategoryValueSleepAnalysis{word}",
            )

    with _zip(path) as archive, archive.open("export.xml", "w") as file:
        file.write(b"<HealthData>\n")
        for day in range(days):
            file.writelines(
                f'<Record type="{kind}" sourceName="Watch" startDate="{at} " '
                f'endDate="{at + timedelta(seconds=length_s)} " value="{value}"/>\n'.replace(
                    "+00:00 ", " +0000"
                ).encode()
                for kind, at, length_s, value in records(day)
            )
        file.write(b"</HealthData>\n")


def write_fitbit(path: Path, days: int) -> None:
    """Write nights, and a heart rate every 15 seconds."""
    with _zip(path) as archive:
        for day in range(days):
            date = f"{FIRST_DAY + timedelta(days=day):%F}"
            spans = [
                {"dateTime": f"{at:%FT%T}", "level": level, "seconds": SPAN_S}
                for at, (_, level) in _spans(day)
            ]
            rates = [
                {"dateTime": f"{at:%m/%d/%y %T}", "value": {"bpm": bpm}}
                for at, bpm in _heart_rates(day, 15)
            ]
            archive.writestr(
                f"sleep-{date}.json",
                json.dumps([{"dateOfSleep": date, "levels": {"data": spans}}]),
            )
            archive.writestr(f"heart_rate-{date}.json", json.dumps(rates))


# What is measured, how to write it, and its usual size.
CASES: tuple[tuple[str, Callable[[Path, int], None], int], ...] = (
    (f"minutes of ECG and acceleration at {TABLE_FS} Hz, as a table", write_table, 12),
    ("days of Apple Health, as a zip", write_apple_health, 36),
    ("days of Fitbit, as a zip", write_fitbit, 18),
)


def measure(path: Path) -> tuple[float, float, int]:
    """Return the CPU seconds, the process's peak in MB and the nights found."""
    began_s = time.process_time()
    analysis = analyze(path, Options(zone=UTC))
    return time.process_time() - began_s, peak_mb(), len(analysis.nights)


def configure(parser: argparse.ArgumentParser) -> None:
    """Add the command's options."""
    add_data_option(parser)


def run(args: argparse.Namespace) -> int:
    """Print the figures."""
    with TemporaryDirectory() as folder:
        path = Path(folder, "recording")
        for what, write, usual in CASES:
            for size in (usual, 10 * usual):
                write(path, size)
                # A process of its own, as a peak never falls.
                with ProcessPoolExecutor(1, get_context("spawn")) as pool:
                    cpu_s, memory_mb, nights = pool.submit(measure, path).result()
                print(
                    f"{size} {what} (simulated): {cpu_s:.1f} CPU-seconds, {memory_mb:.0f} MB; {nights} nights and naps"
                )
    return 0


def _zip(path: Path) -> zipfile.ZipFile:
    return zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1)


def _spans(day: int) -> Iterator[tuple[datetime, tuple[str, str]]]:
    for index, words in enumerate(STAGES):
        yield FIRST_DAY + timedelta(day, index * SPAN_S), words


def _heart_rates(day: int, step_s: int) -> Iterator[tuple[datetime, int]]:
    rates = np.random.default_rng(day).integers(50, 90, 86400 // step_s).tolist()
    for index, bpm in enumerate(rates):
        yield FIRST_DAY + timedelta(day, index * step_s), bpm
