"""The respiratory status in plain words."""

from dataclasses import dataclass

from ..dsp.health.baseline import Level
from ..dsp.health.respiratory import Finding, RespiratoryStatus, Topic


@dataclass(frozen=True, slots=True)
class Wording:
    """One language. A reason may use value, reference and percent."""

    reasons: dict[Topic, str]
    one_cough: str
    levels: dict[Level | None, str]
    changed: str
    weekly: str
    disclaimer: str
    reminder: str
    decimal_mark: str = "."

    def reason(self, finding: Finding) -> str:
        """Say why a finding is not low."""
        if finding.topic == Topic.TEST_COUGHS and finding.value == 1:
            return self.one_cough
        digits = 1 if "rate" in finding.topic else 0
        share = finding.value / finding.reference if finding.reference else 1
        return self.reasons[finding.topic].format(
            value=self._number(finding.value, digits),
            reference=self._number(finding.reference, digits),
            percent=self._number(100 * abs(1 - share), 0),
        )

    def message(self, opening: str, name: str, status: RespiratoryStatus) -> str:
        """Tell a caregiver the status, opening with `changed` or `weekly`."""
        first = opening.format(name=name, level=self.levels[status.level])
        return " ".join([first, *map(self.reason, status.reasons), self.disclaimer])

    def _number(self, value: float, digits: int) -> str:
        return f"{abs(round(value, digits)):g}".replace(".", self.decimal_mark)


_ENGLISH = Wording(
    reasons={
        Topic.TEST_COUGHS: "{value} coughs in the breathing tests of the last 7 days.",
        Topic.NIGHT_COUGHS: "About {value} coughs a night lately; {reference} is usual.",
        Topic.TEST_RATE_HIGH: "Breathing tests average {value} breaths a minute, above the limit of {reference}.",
        Topic.TEST_RATE_LOW: "Breathing tests average {value} breaths a minute, below the limit of {reference}.",
        Topic.TEST_RATE: "Breathing in tests has risen from {reference} to {value} a minute.",
        Topic.TEST_AMPLITUDE: "Breaths in tests are {percent} % shallower than usual.",
        Topic.NIGHT_RATE: "Breathing in sleep has risen from {reference} to {value} a minute.",
        Topic.NIGHT_DEPTH: "Breaths in sleep are {percent} % shallower than usual.",
        Topic.ACTIVITY: "Waking activity is {percent} % lower than usual.",
        Topic.BROKEN_SLEEP: "Sleep is broken by more or longer awakenings than usual.",
    },
    one_cough="One cough in the breathing tests of the last 7 days.",
    levels={
        None: "unknown, for lack of data",
        Level.LOW: "low",
        Level.MEDIUM: "medium",
        Level.HIGH: "high",
    },
    changed="The respiratory status of {name} is now {level}.",
    weekly="This week the respiratory status of {name} is {level}.",
    disclaimer="This is wellness information, not a diagnosis.",
    reminder="{name}, today's breathing test is still to do.",
)
_GERMAN = Wording(
    reasons={
        Topic.TEST_COUGHS: "{value}-mal Husten in den Atemtests der letzten 7 Tage.",
        Topic.NIGHT_COUGHS: "Zuletzt etwa {value}-mal Husten pro Nacht; üblich ist {reference}-mal.",
        Topic.TEST_RATE_HIGH: "Die Atemtests ergeben im Mittel {value} Atemzüge pro Minute, über der Grenze von {reference}.",
        Topic.TEST_RATE_LOW: "Die Atemtests ergeben im Mittel {value} Atemzüge pro Minute, unter der Grenze von {reference}.",
        Topic.TEST_RATE: "Die Atmung in den Tests ist von {reference} auf {value} pro Minute gestiegen.",
        Topic.TEST_AMPLITUDE: "Die Atemzüge in den Tests sind {percent} % flacher als üblich.",
        Topic.NIGHT_RATE: "Die Atmung im Schlaf ist von {reference} auf {value} pro Minute gestiegen.",
        Topic.NIGHT_DEPTH: "Die Atemzüge im Schlaf sind {percent} % flacher als üblich.",
        Topic.ACTIVITY: "Die Aktivität am Tag ist {percent} % geringer als üblich.",
        Topic.BROKEN_SLEEP: "Der Schlaf ist öfter oder länger unterbrochen als üblich.",
    },
    one_cough="Einmal Husten in den Atemtests der letzten 7 Tage.",
    levels={
        None: "mangels Daten unbekannt",
        Level.LOW: "niedrig",
        Level.MEDIUM: "mittel",
        Level.HIGH: "hoch",
    },
    changed="Der Atemstatus von {name} ist jetzt {level}.",
    weekly="Diese Woche ist der Atemstatus von {name} {level}.",
    disclaimer="Dies ist ein Hinweis zum Wohlbefinden, keine Diagnose.",
    reminder="{name}, der heutige Atemtest steht noch aus.",
    decimal_mark=",",
)


def wording_for(language: str) -> Wording:
    """Return the wording of a language, or else English."""
    return _GERMAN if language.partition("-")[0] == "de" else _ENGLISH
