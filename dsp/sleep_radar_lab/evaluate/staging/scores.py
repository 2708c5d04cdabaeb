"""Score every public night with weights that never saw its sleeper."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

import numpy as np

from sleep_radar_dsp.sleep.readings import Signal
from sleep_radar_dsp.sleep.staging import StagingModel
from sleep_radar_dsp.sleep.staging.depth import W, night_depths
from sleep_radar_dsp.sleep.staging.evidence import weigh

from ...datasets import dataset
from ...train.staging.descent import UNSCORED, Labels, Recipe
from ...train.staging.fitting import FINAL, LIVE, Trainer
from ...train.staging.nights import ScoredNight, observations, watch_observations
from ...train.staging.priors import count_priors
from .agreement import Agreement, compare
from .devices import DEVICES
from .replay import LIVE_EVERY, band_night, folds_by_person, replay, through_radar

FOLDS = 4
AWAKE_FROM = 0.4
# Smaller ensembles than those shipped, which makes the figures a little cautious.
FOLD_FINAL, FOLD_LIVE = FINAL._replace(members=2), LIVE._replace(members=1)

Pair = tuple[str, Labels, Labels]


def held_out_models(
    data_dir: Path,
    nights: Sequence[ScoredNight],
    folds: int = FOLDS,
    final: Recipe = FOLD_FINAL,
    live: Recipe = FOLD_LIVE,
) -> dict[str, StagingModel]:
    """Return, for each person, a model trained without their fold."""
    fold_of = folds_by_person(nights, folds)
    trainer = Trainer(count_priors(data_dir), final, live)
    models = [
        trainer.model([night for night in nights if fold_of[night.person] != fold])
        for fold in range(folds)
    ]
    return {person: models[fold] for person, fold in fold_of.items()}


def score(
    data_dir: Path,
    nights: Sequence[ScoredNight],
    models: dict[str, StagingModel],
    *,
    details: bool = False,
    radar_nights: int = 0,
    devices: Iterable[str] = DEVICES,
) -> dict[str, Agreement]:
    """Return the agreement for each source, and for each further condition asked for."""
    rendered = [night for night in nights if night.source == "walch"][:radar_nights]
    pairs: dict[str, list[tuple[Labels, Labels]]] = defaultdict(list)
    for night in nights:
        model, labels = models[night.person], night.labels
        seen = observations(night.source, night.path)
        final, shown = replay(seen, model, len(labels), live=details)
        found = [
            (night.source, labels, final),
            (
                f"{night.source}, the networks alone",
                labels,
                _networks_alone(night, model),
            ),
        ]
        if night.source == "walch":
            with np.load(night.path) as file:
                valid = np.where(file["valid"], labels, UNSCORED)
            found.append(("walch, both signals recorded", valid, final))
            for name in devices:
                coarse = watch_observations(night.path, device=DEVICES[name])
                ours = replay(coarse, model, len(labels))[0]
                found.append((f"walch, pulse {name}", labels, ours))
        if details:
            asked = np.where(np.arange(len(labels)) % LIVE_EVERY, UNSCORED, labels)
            found.append((f"{night.source}, live", asked, shown))
            found += _with_fewer_signals(data_dir, night, model)
        if night in rendered:
            echoed = through_radar(night.path, seed=rendered.index(night))
            by_radar = replay(echoed, model, len(labels))[0]
            found.append(("walch, through simulated radar", labels, by_radar))
            found.append(("walch, the same nights directly", labels, final))
        for name, reference, ours in found:
            pairs[name].append((reference, ours))
    return {name: compare(compared) for name, compared in pairs.items()}


def _networks_alone(night: ScoredNight, model: StagingModel) -> Labels:
    """Score a night without the bed model, which otherwise decides sleep and wake."""
    chances = weigh(night.signals, model, live=False).chances
    awake = chances[:, W] > AWAKE_FROM
    codes = night_depths(chances, ~awake, np.zeros_like(awake), model.shares_by_time)
    return np.where(awake, W, codes).astype(np.int8)


def _with_fewer_signals(
    data_dir: Path, night: ScoredNight, model: StagingModel
) -> Iterator[Pair]:
    if night.source == "walch":
        for signal in (Signal.HEART_RATE, Signal.MOVEMENT):
            if signal is Signal.MOVEMENT and np.isnan(night.signals.activity).all():
                continue
            seen = watch_observations(night.path, [signal])
            name = f"walch, {signal.replace('_', ' ')} alone"
            yield name, night.labels, replay(seen, model, len(night.labels))[0]
    band = dataset(data_dir, "sleep/slp60_chest") / night.path.name
    if band.exists():
        worn, labels = band_night(band)
        yield "slp60, chest band alone", labels, replay(worn, model, len(labels))[0]
