"""The activity classifier's accuracy on people it was not trained on."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np
from scipy.spatial.transform import Rotation

from sleep_radar_dsp.activity.classifier import Classifier
from sleep_radar_dsp.activity.features import Floats
from sleep_radar_dsp.activity.records import POSTURES, Activity
from sleep_radar_dsp.activity.tracker import ActivityTracker

from .activity_fit import fit_classifier, make_examples
from .dsads import RATE_HZ, Recording


@dataclass(frozen=True, slots=True)
class Confusion:
    """How many windows of each true activity got each label."""

    windows: Counter[tuple[Activity, Activity]]

    def accuracy(self, among: Iterable[Activity] = Activity) -> float:
        """Return the share that is right, of the windows of some true activities."""
        wanted = set(among)
        right = sum(self.windows[activity, activity] for activity in wanted)
        return right / sum(n for (true, _), n in self.windows.items() if true in wanted)

    @property
    def balanced_accuracy(self) -> float:
        """The mean of the activities' accuracies."""
        return float(np.mean([self.accuracy([activity]) for activity in Activity]))

    @property
    def moving_accuracy(self) -> float:
        """The accuracy on everything but the three postures."""
        return self.accuracy(set(Activity) - set(POSTURES))


@dataclass(frozen=True, slots=True)
class ActivityScores:
    """Results with one fold per person."""

    # Each recording on its own, with the sensor as it was worn.
    as_worn: Confusion
    # A person's recordings in one stream, with the sensor turned at random.
    turned: Confusion


def score_activities(recordings: Sequence[Recording]) -> ActivityScores:
    """Train on all people but one and label that one, in turn."""
    examples = make_examples(recordings)
    scores = ActivityScores(Confusion(Counter()), Confusion(Counter()))
    rng = np.random.default_rng(0)
    for person in sorted({recording.person for recording in recordings}):
        classifier = fit_classifier(
            [example for example in examples if example.recording.person != person]
        )
        own = [recording for recording in recordings if recording.person == person]
        for recording in own:
            scores.as_worn.windows.update(_pairs([recording], np.eye(3), classifier))
        turn = Rotation.from_quat(rng.normal(size=4)).as_matrix()
        scores.turned.windows.update(_pairs(own, turn, classifier))
    return scores


def _pairs(
    recordings: Sequence[Recording], turn: Floats, classifier: Classifier
) -> list[tuple[Activity, Activity]]:
    acc_g = np.concatenate([recording.acc_g for recording in recordings]) @ turn
    tracker = ActivityTracker(classifier=classifier)
    stretches = tracker.push(np.arange(len(acc_g)) / RATE_HZ, acc_g) + tracker.finish()
    each_s = len(recordings[0].acc_g) / RATE_HZ
    return [
        (true, stretch.activity)
        for stretch in stretches
        if (true := recordings[int(stretch.start_s // each_s)].activity)
    ]
