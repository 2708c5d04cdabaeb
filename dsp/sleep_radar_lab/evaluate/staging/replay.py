"""Put held-out nights through the bed engine, and read the stages off its reports."""

from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

import numpy as np

from sleep_radar_dsp.observation import Observation
from sleep_radar_dsp.sleep.engine import BedEngine, BedSettings
from sleep_radar_dsp.sleep.records import Night
from sleep_radar_dsp.sleep.stages import EPOCH_S, Stage
from sleep_radar_dsp.sleep.staging import StagingModel
from sleep_radar_dsp.sleep.staging.scoring import STAGES
from sleep_radar_dsp.wearable import Channel, ChestObserver

from ...train.staging.descent import UNSCORED, Labels
from ...train.staging.nights import ScoredNight

# Sleep without a depth is scored as the commonest stage.
CODES = {stage: code for code, stage in enumerate(STAGES)} | {Stage.ASLEEP: 2}
# Dealing people into folds at random keeps them apart from the folds used in design.
FOLD_SEED = 1
# Each live stage runs the network over the night so far, so only a sample is scored.
LIVE_EVERY = 5


def folds_by_person(nights: Sequence[ScoredNight], count: int) -> dict[str, int]:
    """Deal each source's people evenly into folds."""
    rng, people = np.random.default_rng(FOLD_SEED), []
    for source in sorted({night.source for night in nights}):
        names = sorted({night.person for night in nights if night.source == source})
        people += rng.permutation(names).tolist()
    return {person: place % count for place, person in enumerate(people)}


def replay(
    seen: Iterable[Observation], model: StagingModel, epochs: int, *, live: bool = False
) -> tuple[Labels, Labels]:
    """Return the final codes and, if asked for, those shown live at `LIVE_EVERY`."""
    engine = BedEngine(BedSettings(staging_model=model))
    final, shown = np.full((2, epochs), UNSCORED, np.int8)
    outputs = []
    for observation in seen:
        outputs += engine.push(observation)
        ended, second = divmod(int(observation.time_s), EPOCH_S)
        if live and second == 0 and ended % LIVE_EVERY == 1 and ended <= epochs:
            shown[ended - 1] = CODES.get(engine.live(0).stage, UNSCORED)
    for night in outputs + engine.finish():
        if isinstance(night, Night):
            first = int(night.summary.start_s // EPOCH_S)
            codes = [CODES.get(stage, UNSCORED) for stage in night.timeline.stages]
            final[first : first + len(codes)] = codes[: max(epochs - first, 0)]
    return final, shown


def through_radar(path: Path, seed: int) -> Iterator[Observation]:
    """Render a Walch night's heart rate and movement as echoes, and observe those.

    The breathing is made up and does not depend on the stage.
    """
    from sleep_radar_dsp.radar import RadarPipeline, RadarSettings

    from ...simulator import Scenario, recordings

    recording = recordings.walch(path)
    assert recording.stages is not None
    room = Scenario(len(recording.stages) * EPOCH_S, seed=seed)
    room.sleeper().follows(recording)
    pipeline = RadarPipeline(RadarSettings())
    for block in room.echoes():
        yield from pipeline.push(block)
    yield from pipeline.finish()


def band_night(path: Path) -> tuple[list[Observation], Labels]:
    """Return what a night's chest band alone shows, and the night's stages."""
    with np.load(path) as file:
        times_s = file["t0"] + np.arange(len(file["chest"])) / file["fs"]
        observer = ChestObserver([Channel.CHEST])
        seen = observer.push(Channel.CHEST, times_s, file["chest"]).observations
        return seen + observer.finish().observations, file["stage"]
