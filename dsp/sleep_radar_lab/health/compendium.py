"""A stand-in for calorimetry: the Compendium of Physical Activities (Ainsworth et al. 2011)."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from sleep_radar_dsp.activity.energy import TYPICAL_WEIGHT_KG, EnergyModel
from sleep_radar_dsp.activity.records import POSTURES, Activity, Body, Stretch, merged
from sleep_radar_dsp.activity.tracker import ActivityTracker

from .activity_fit import fit_classifier, make_examples, motions_of
from .dsads import RATE_HZ, Recording
from .energy_fit import Measurement, fit_energy


class Entry(NamedTuple):
    """An exercise, and the code and METs of the Compendium's nearest entry."""

    name: str
    code: str
    met: float


# By the row of dsads, from 1. The set does not record the machines' loads.
ENTRIES = {
    1: Entry("sitting", "07021", 1.3),
    2: Entry("standing", "07040", 1.3),
    3: Entry("lying on the back", "07010", 1.0),
    4: Entry("lying on the side", "07010", 1.0),
    5: Entry("stairs, up", "17130", 8.0),
    6: Entry("stairs, down", "17070", 3.5),
    7: Entry("standing in a lift", "07040", 1.3),
    9: Entry("walking outdoors", "17170", 3.0),
    10: Entry("walking at 4 km/h", "17170", 3.0),
    11: Entry("walking up a steep slope", "17211", 8.0),
    12: Entry("running at 8 km/h", "12030", 8.3),
    13: Entry("stepper", "02065", 9.0),
    14: Entry("cross trainer", "02048", 5.0),
    15: Entry("exercise bike, reclined", "02010", 7.0),
    16: Entry("exercise bike, upright", "02010", 7.0),
    17: Entry("rowing", "02071", 4.8),
    18: Entry("jumping", "02020", 8.0),
    19: Entry("basketball", "15055", 6.5),
}
# An accelerometer cannot see a slope. Fitting to it would overrate every level walk.
UPHILL = 11
# One person bounces half as much again as another at the same pace and cost.
COUNT_POWER = 0.5
UPRIGHT_MET = 0.3
_BODIES_PER_PERSON = 24


@dataclass(frozen=True, slots=True)
class EnergyScores:
    """Our energy over the Compendium's at 70 kg, one ratio for each person left out."""

    activities: dict[Activity, list[float]]
    exercises: dict[Entry, list[float]]


def compendium_measurements(recordings: Sequence[Recording]) -> list[Measurement]:
    """Give each person's exercises of one activity to a range of adult bodies."""
    rng = np.random.default_rng(0)
    measurements = []
    for (_, activity), group in _by_activity(recordings).items():
        stretches = tuple(_stretch(recording, activity) for recording in group)
        minutes = sum(stretch.duration_s for stretch in stretches) / 60
        met = 1.0 if activity in POSTURES else _met(group)
        for _ in range(_BODIES_PER_PERSON):
            body, kcal_per_min = _adult(rng, met)
            measurements.append(Measurement(body, stretches, kcal_per_min * minutes))
    return measurements


def fit_to_compendium(measurements: Sequence[Measurement]) -> EnergyModel:
    """Return the model in the form that is shipped."""
    model = fit_energy(measurements, count_power=COUNT_POWER)
    return replace(model, upright_met=UPRIGHT_MET)


def score_energy(recordings: Sequence[Recording]) -> EnergyScores:
    """Train the classifier and the coefficients without a person, and score that person."""
    people = sorted({recording.person for recording in recordings})
    own = {name: [r for r in recordings if r.person == name] for name in people}
    measured = {name: compendium_measurements(own[name]) for name in people}
    examples = make_examples(recordings)
    scores = EnergyScores(defaultdict(list), defaultdict(list))
    for person in people:
        classifier = fit_classifier(
            [e for e in examples if e.recording.person != person]
        )
        model = fit_to_compendium(
            [m for n in people if n != person for m in measured[n]]
        )
        mets = {}
        for recording in own[person]:
            if entry := ENTRIES.get(recording.row):
                tracker = ActivityTracker(classifier=classifier)
                found = tracker.push(recording.time_s, recording.acc_g)
                stretches = merged(found + tracker.finish())
                kcal = sum(model.kcal(stretch, Body()) for stretch in stretches)
                hours = sum(stretch.duration_s for stretch in stretches) / 3600
                mets[recording.row] = kcal / hours / TYPICAL_WEIGHT_KG
                scores.exercises[entry].append(mets[recording.row] / entry.met)
        for (_, activity), group in _by_activity(own[person]).items():
            ours = float(np.mean([mets[recording.row] for recording in group]))
            scores.activities[activity].append(ours / _met(group))
    return scores


def _by_activity(
    recordings: Sequence[Recording],
) -> dict[tuple[str, Activity], list[Recording]]:
    groups = defaultdict(list)
    for recording in recordings:
        if recording.activity and recording.row != UPHILL:
            groups[recording.person, recording.activity].append(recording)
    return groups


def _met(recordings: Sequence[Recording]) -> float:
    return float(np.mean([ENTRIES[recording.row].met for recording in recordings]))


def _stretch(recording: Recording, activity: Activity) -> Stretch:
    duration_s = len(recording.acc_g) / RATE_HZ
    if activity in POSTURES:
        # At rest the count is sensor noise, which must not add up over a day.
        return Stretch(0, duration_s, activity, 0.0)
    motions = motions_of(recording.time_s, recording.acc_g)
    count_g = float(np.mean([motion.count_g for motion in motions]))
    return Stretch(0, duration_s, activity, duration_s * count_g)


def _adult(rng: np.random.Generator, met: float) -> tuple[Body, float]:
    """Draw a body, and return it with its kcal per minute."""
    male = bool(rng.integers(2))
    age, height = rng.uniform(18, 80), rng.normal(177 if male else 164, 7)
    weight = rng.uniform(19, 32) * (height / 100) ** 2
    # Mifflin and St Jeor's resting energy. Each further MET is 1 kcal per kg and hour.
    resting = (10 * weight + 6.25 * height - 5 * age + (5 if male else -161)) / 1440
    body = Body(age, weight, height, "male" if male else "female")
    return body, resting + (met - 1) * weight / 60
