"""A bedside radar's real nights, as tables and as one history, against its maker's figures."""

import csv
from dataclasses import dataclass
from pathlib import Path

from sleep_radar_dsp.analysis import analyze, analyze_dated
from sleep_radar_dsp.sleep.records import Summary


@dataclass(frozen=True)
class SomnofyFigures:
    """Our total sleep less the maker's, by recording, and our awakenings over all nights."""

    table_errors_min: list[float]
    history_errors_min: list[float]
    daytime_errors_min: list[float]
    table_awakenings: int
    history_awakenings: int


def measure_somnofy(folder: Path) -> SomnofyFigures:
    """Analyse each table and the history as a user would."""
    with (folder / "reference.csv").open(encoding="utf-8") as file:
        vendor_s = {int(r["id"]): float(r["time_asleep"]) for r in csv.DictReader(file)}

    def error_min(path: Path, found: list[Summary]) -> float:
        sleep_s = sum(summary.total_sleep_s for summary in found)
        return (sleep_s - vendor_s[int(path.stem.rpartition("_")[2])]) / 60

    history = [n.summary for n in analyze_dated(folder / "history.csv.gz").nights]
    tables, table_errors, history_errors = [], [], []
    for path in sorted(folder.glob("night_*.csv")):
        table = analyze_dated(path)
        found = [night.summary for night in table.nights]
        end_s = table.start_s + table.duration_s
        same = [s for s in history if table.start_s < s.fell_asleep_s < end_s]
        tables += found
        table_errors.append(error_min(path, found))
        history_errors.append(error_min(path, same))
    return SomnofyFigures(
        table_errors,
        history_errors,
        [
            error_min(path, [night.summary for night in analyze(path).nights])
            for path in sorted(folder.glob("day_*.csv"))
        ],
        sum(summary.awakenings for summary in tables),
        sum(summary.awakenings for summary in history),
    )
