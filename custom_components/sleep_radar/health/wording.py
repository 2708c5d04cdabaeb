"""The respiratory status in plain words."""

from dataclasses import dataclass

from ..dsp.health.respiratory import Finding, RespiratoryStatus, Topic
from ..languages import words


@dataclass(frozen=True, slots=True)
class Wording:
    """One language. A reason may use value, reference and percent."""

    reasons: dict[str, str]
    one_cough: str
    levels: dict[str, str]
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
        first = opening.format(name=name, level=self.levels[status.level or "unknown"])
        return " ".join([first, *map(self.reason, status.reasons), self.disclaimer])

    def _number(self, value: float, digits: int) -> str:
        return f"{abs(round(value, digits)):g}".replace(".", self.decimal_mark)


def wording_for(language: str) -> Wording:
    """Return the wording of a language, or else English."""
    return Wording(**words("health", language))
