"""What a reader was told to use, and its account of what it did use."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace

from ..errors import InputError

# The role of a name that the user wants left out.
IGNORE = "ignore"
# A damaged file could give a warning for each of its rows.
MOST_WARNINGS = 50
# Twice the columns of the widest table.
MOST_NAMES = 2000

# For each role, the columns, channels or entities that fill it, by sleeper or by axis.
Choices = Mapping[str, Sequence[str]]


@dataclass(slots=True)
class Notes:
    """Filled in while a recording streams, so it is only complete at the end."""

    chosen: Choices = field(default_factory=dict)
    used: dict[str, list[str]] = field(default_factory=dict)
    warnings: list[str] = field(default_factory=list)
    _seen: dict[str, None] = field(default_factory=dict)
    # In a folder, names and warnings begin with their file's name.
    _prefix: str = ""

    @property
    def ignored(self) -> list[str]:
        """The names that were passed over and fill no role."""
        used = {name for names in self.used.values() for name in names}
        return [name for name in self._seen if name not in used]

    def use(self, role: str, name: str) -> None:
        """Note that a column, channel or entity fills a role."""
        if self._prefix + name not in (names := self.used.setdefault(str(role), [])):
            names.append(self._prefix + name)

    def ignore(self, *names: str) -> None:
        """Note names that the recording holds. Those that are used anywhere do not count."""
        if len(self._seen) < MOST_NAMES:
            self._seen.update({self._prefix + name: None for name in names if name})

    def warn(self, sentence: str) -> None:
        """Note something that was repaired, left out or assumed."""
        sentence = self._prefix + sentence
        if sentence not in self.warnings and len(self.warnings) < MOST_WARNINGS:
            self.warnings.append(sentence)

    def skipped(self, file_name: str, error: InputError) -> None:
        """Note a bad file, which does not refuse its folder."""
        self.leave_out(file_name)
        self.warn(f"{file_name} was left out: {error}")

    def role_chosen_for(self, name: str) -> str | None:
        """Return the role that the user gave a name, in any letter case."""
        for role, names in self.chosen.items():
            if any(_is_among(each, [self._prefix + name.strip()]) for each in names):
                return role
        return None

    def role_for(self, name: str, guess: str | None) -> str | None:
        """Note a name, and return its role: the user's, or else a guess that they left open."""
        self.ignore(name)
        if role := self.role_chosen_for(name):
            return None if role == IGNORE else role
        return None if guess in self.chosen else guess

    def within(self, file_name: str) -> "Notes":
        """Return these notes as one file of a folder writes to them."""
        return replace(self, _prefix=f"{file_name}: ")

    def leave_out(self, file_name: str) -> None:
        """Take back what a file of a folder was to be used for."""
        prefix = f"{file_name}: "
        for role, names in list(self.used.items()):
            names[:] = [n for n in names if not f"{n}: ".startswith(prefix)]
            if not names:
                del self.used[role]
        for name in [name for name in self._seen if name.startswith(prefix)]:
            del self._seen[name]
        self.ignore(file_name)

    def check_choices(self) -> None:
        """Refuse a choice that the reader could not follow."""
        known = [*(name for names in self.used.values() for name in names), *self._seen]
        for role, names in self.chosen.items():
            taken = known if role == IGNORE else self.used.get(role, ())
            for name in names:
                if _is_among(name, taken):
                    continue
                if _is_among(name, known):
                    raise InputError(f"{name!r} cannot be used as {role} in this input")
                held = ", ".join(map(repr, dict.fromkeys(known))) or "no named signals"
                raise InputError(f"nothing in it is called {name!r}; it has {held}")


def parse_choices(pairs: Iterable[str]) -> dict[str, list[str]]:
    """Return choices that are written as ROLE=NAME."""
    chosen: dict[str, list[str]] = {}
    for pair in pairs:
        role, _, name = (part.strip() for part in pair.partition("="))
        if not role or not name:
            raise InputError(f"{pair!r} is not ROLE=NAME, such as heart_rate=Pulse.1s")
        chosen.setdefault(role.casefold(), []).append(name)
    return chosen


def _is_among(name: str, names: Iterable[str]) -> bool:
    """Tell whether a name is one of some names, or its file, or its column."""
    wanted = name.strip().casefold()
    return any(
        wanted in (each, *each.split(": ", 1)) for each in map(str.casefold, names)
    )
