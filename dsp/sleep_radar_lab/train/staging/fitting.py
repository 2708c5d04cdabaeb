"""Train a whole staging model, or train one further on somebody's own nights."""

from collections.abc import Sequence
from dataclasses import replace
from zlib import crc32

import numpy as np

from sleep_radar_dsp.sleep.staging import StagingModel
from sleep_radar_dsp.sleep.staging.context import Context
from sleep_radar_dsp.sleep.staging.features import features, interval_features
from sleep_radar_dsp.sleep.staging.network import CLASSES, Network, softmax
from sleep_radar_dsp.sleep.staging.signals import Floats, NightSignals

from .descent import Example, Labels, Recipe, fit, untrained
from .nights import ScoredNight
from .splicing import splice
from .variants import variant

SEED = 0
VARIANTS = 24
# A night is shown as recorded once for this many variants.
VARIANTS_PER_ORIGINAL = 5
# Men with apnoea are not whom most nights come from, and are shown half as often.
FEWER_VARIANTS = {"slpdb": 12}

FINAL = Recipe(members=5)
LIVE = Recipe(members=2, layers=5, steps=700, crops=10, crop_epochs=160)
# A few nights can adjust a network; many steps would only memorise them.
PERSONAL = Recipe(steps=150, crops=4, rate=0.003, decay=0.0, dropout=0.1)
# So few people have beat intervals that their weights are kept small.
INTERVAL_DECAY = 0.1
INTERVAL_STEPS, INTERVAL_RATE = 80, 0.5


class Trainer:
    """Trains models from random weights, and makes each night's examples only once."""

    def __init__(
        self, priors: tuple[Floats, Floats], final: Recipe = FINAL, live: Recipe = LIVE
    ) -> None:
        self._priors, self._recipes = priors, {False: final, True: live}
        self._examples: dict[tuple[ScoredNight, bool], list[Example]] = {}

    def model(self, nights: Sequence[ScoredNight]) -> StagingModel:
        """Train both networks, then the weights that beat intervals add to them."""
        final, live = (self._network(nights, live=live) for live in (False, True))
        model = StagingModel(final, live, *self._priors)
        return replace(model, interval_weights=_interval_weights(model, nights))

    def _network(self, nights: Sequence[ScoredNight], *, live: bool) -> Network:
        recipe, rng = self._recipes[live], np.random.default_rng(SEED)
        shares = self._priors[1]
        inputs = features(nights[0].signals, shares, live=live).shape[1]
        start = untrained(inputs, recipe, rng)
        if not recipe.steps:
            return start
        for night in nights:
            if (night, live) not in self._examples:
                plain = replace(night, signals=night.signals.without("intervals"))
                made = _examples(plain, shares, live=live, personal=False)
                self._examples[night, live] = made
        examples = [each for night in nights for each in self._examples[night, live]]
        trained = fit(start, examples, recipe, rng, live=live)
        # Inputs that never varied must start without a say in personal training.
        seen = np.vstack([each.features[::16] for each in examples])
        fixed = np.flatnonzero(np.ptp(seen, axis=0) == 0)
        trained.entry[:, -1] += seen[0, fixed] @ trained.entry[:, fixed]
        trained.entry[:, fixed] = 0
        return trained


def personalise(
    model: StagingModel, nights: Sequence[ScoredNight], recipe: Recipe = PERSONAL
) -> StagingModel:
    """Add inputs for breathing and all 21 wearable features, and train on."""

    def train(network: Network, *, live: bool) -> Network:
        examples = [
            example
            for night in nights
            for example in _examples(
                night, model.shares_by_time, live=live, personal=True
            )
        ]
        # The new inputs start without any say, just above the row of biases.
        added = examples[0].features.shape[1] + 1 - network.entry.shape[1]
        entry = np.insert(network.entry, [-1] * added, 0, axis=1)
        rng = np.random.default_rng(SEED)
        return fit(replace(network, entry=entry), examples, recipe, rng, live=live)

    return replace(
        model,
        final=train(model.final, live=False),
        live=train(model.live, live=True),
        personal=True,
    )


def _examples(
    night: ScoredNight, shares_by_time: Floats, *, live: bool, personal: bool
) -> list[Example]:
    def example(signals: NightSignals, labels: Labels) -> Example:
        inputs = features(signals, shares_by_time, live=live, personal=personal)
        return Example(inputs, labels)

    rng = np.random.default_rng([SEED, crc32(night.labels.tobytes())])
    count = FEWER_VARIANTS.get(night.source, VARIANTS)
    examples = [example(night.signals, night.labels)] * (count // VARIANTS_PER_ORIGINAL)
    for _ in range(count):
        order = splice(night.labels, rng)
        signals = variant(night.signals.taken(order), rng)
        examples.append(example(signals, night.labels[order]))
    return examples


def _interval_weights(
    model: StagingModel, nights: Sequence[ScoredNight]
) -> Floats | None:
    """Fit a linear correction without a bias, so that intervals cannot tilt a night."""
    nights = [night for night in nights if np.isfinite(night.signals.intervals).any()]
    if not nights:
        return None
    labels = np.concatenate([night.labels for night in nights])
    inputs = np.vstack(
        [interval_features(n.signals.intervals, Context(live=False)) for n in nights]
    )[labels >= 0]
    chances = np.vstack([model.probabilities(n.signals, live=False) for n in nights])
    scores, truth = np.log(chances[labels >= 0]), np.eye(CLASSES)[labels[labels >= 0]]
    weights = np.zeros((inputs.shape[1], CLASSES))
    for _ in range(INTERVAL_STEPS):
        errors = softmax((scores + inputs @ weights).astype(np.float32)) - truth
        slope = inputs.T @ errors / len(truth) + INTERVAL_DECAY * weights
        weights -= INTERVAL_RATE * slope
    return weights
