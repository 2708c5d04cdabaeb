"""Train a whole staging model, or train one further on somebody's own nights."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from sleep_radar_dsp.sleep.staging import StagingModel
from sleep_radar_dsp.sleep.staging.features import features
from sleep_radar_dsp.sleep.staging.network import Network
from sleep_radar_dsp.sleep.staging.signals import Floats, NightSignals

from .descent import Example, Labels, Recipe, fit, untrained
from .nights import ScoredNight
from .splicing import splice
from .variants import variant

SEED = 0
# Each night is shown as recorded about a fifth of the time.
AS_RECORDED = 4
VARIANTS = 18

FINAL = Recipe()
LIVE = Recipe(members=2, steps=600)
# A few nights can adjust a network; many steps would only memorise them.
PERSONAL = Recipe(steps=150, rate=0.003, decay=0.0)


def train_model(
    nights: Sequence[ScoredNight],
    priors: tuple[Floats, Floats],
    final: Recipe = FINAL,
    live: Recipe = LIVE,
) -> StagingModel:
    """Train both networks from random weights."""

    def train(recipe: Recipe, *, live: bool) -> Network:
        rng = np.random.default_rng(SEED)
        examples = _examples(nights, priors[1], rng, live=live, personal=False)
        start = untrained(examples[0].features.shape[1], recipe, rng)
        return fit(start, examples, recipe, rng, live=live)

    return StagingModel(train(final, live=False), train(live, live=True), *priors)


def personalise(
    model: StagingModel, nights: Sequence[ScoredNight], recipe: Recipe = PERSONAL
) -> StagingModel:
    """Add inputs for breathing and all 21 wearable features, and train on."""

    def train(network: Network, *, live: bool) -> Network:
        rng = np.random.default_rng(SEED)
        examples = _examples(
            nights, model.shares_by_time, rng, live=live, personal=True
        )
        # The new inputs start without any say, just above the row of biases.
        added = examples[0].features.shape[1] + 1 - network.entry.shape[1]
        entry = np.insert(network.entry, [-1] * added, 0, axis=1)
        return fit(replace(network, entry=entry), examples, recipe, rng, live=live)

    return replace(
        model,
        final=train(model.final, live=False),
        live=train(model.live, live=True),
        personal=True,
    )


def _examples(
    nights: Sequence[ScoredNight],
    shares_by_time: Floats,
    rng: np.random.Generator,
    *,
    live: bool,
    personal: bool,
) -> list[Example]:
    def example(signals: NightSignals, labels: Labels) -> Example:
        inputs = features(signals, shares_by_time, live=live, personal=personal)
        return Example(inputs, labels)

    examples = []
    for night in nights:
        examples += [example(night.signals, night.labels)] * AS_RECORDED
        for _ in range(VARIANTS):
            order = splice(night.labels, rng)
            signals = variant(night.signals.taken(order), rng)
            examples.append(example(signals, night.labels[order]))
    return examples
