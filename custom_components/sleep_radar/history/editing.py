"""Edits as changes to the nights of a bed's sleepers. Each is one transaction."""

from dataclasses import dataclass, field, replace
from math import inf
from sqlite3 import Connection

from ..dsp.durations import DAY_S
from ..dsp.sleep.edit_records import Edit, EditError, EditKind, correction_of
from ..dsp.sleep.edit_timeline import SLACK_S
from ..dsp.sleep.edits import WAKING_WITHIN_S, edited, undone
from ..dsp.sleep.nights import last_night
from ..dsp.sleep.records import Night, Summary
from . import corrections, nights

# Enough nights and naps to find last night among.
_LATEST = 10


@dataclass(slots=True)
class Editor:
    """One sleeper's edits. An `EditError` must roll the transaction back."""

    db: Connection
    # The ids of the bed's sleepers, by side.
    owners: list[str]
    owner: str
    now_s: float
    # Swapping also takes nights from the other sleeper.
    may_edit_partner: bool
    # By owner: what has been taken out of the history, and what has been put in.
    removed: list[tuple[str, Summary]] = field(default_factory=list)
    stored: list[tuple[str, Summary]] = field(default_factory=list)

    def edit(self, at_s: float | None, edit: Edit) -> None:
        """Edit the night at a time. Without one, the edit's own times say which."""
        if edit.kind is EditKind.ADD:
            self._store(self.owner, edited(None, edit))
            return
        night = self._take(self.owner, self._meant(at_s, edit))
        if edit.kind is EditKind.JOIN:
            other = self._take(self.owner, self._neighbour(night.summary, edit.start_s))
            edit = Edit(EditKind.JOIN, other=correction_of(other))
        if edit.kind is EditKind.SWAP:
            self._swap(self.owner, night, back=False)
        elif edit.kind is EditKind.GIVE:
            self._store(self._other(self.owner), edited(night, edit))
        else:
            self._store(self.owner, edited(night, edit), former=night.summary)

    def undo(self, at_s: float | None, *, everything: bool) -> None:
        """Undo the last edit of the night at a time, or of the latest edited one."""
        owner, start_s = self._edited_at(at_s)
        self._undo(owner, self._take(owner, start_s), everything)

    def _undo(self, owner: str, night: Night, everything: bool) -> None:
        parts, former = undone(night), None
        kind = correction_of(night).edits[-1].kind
        # It may have been imported into a bed for one, and then stays where it is.
        returns = kind.changes_sleeper and len(self.owners) > 1
        if returns and kind is EditKind.SWAP:
            self._swap(owner, night, back=True)
            self._take(self._other(owner), parts[0].summary.start_s)
        if returns:
            owner = self._other(owner)
        else:
            former = night.summary
        # What the other sleeper did before they gave it away is theirs to undo.
        goes_on = everything and (owner == self.owner or self.may_edit_partner)
        for part in parts:
            if goes_on and correction_of(part).edits:
                self._undo(owner, part, everything)
            else:
                self._store(owner, part, former)

    def _swap(self, owner: str, night: Night, *, back: bool) -> None:
        """Hand over a night, and in turn every night that stands in its way."""
        if not self.may_edit_partner:
            raise EditError("partner_not_permitted")
        moving = [(owner, night)]
        # The list grows as it is read.
        for giver, each in moving:
            taker = self._other(giver)
            moving += [
                (taker, self._take(taker, summary.start_s))
                for summary in nights.overlapping(self.db, taker, each.summary)
            ]
        for giver, each in moving:
            edits = correction_of(each).edits
            if not back:
                handed = edited(each, Edit(EditKind.SWAP))
            elif edits and edits[-1].kind is EditKind.SWAP:
                (handed,) = undone(each)
            else:
                raise _overlap(each.summary)
            self._store(self._other(giver), handed)

    def _meant(self, at_s: float | None, edit: Edit) -> float:
        """Return the start of the night that an edit is about."""
        if at_s is not None:
            return self._nearest(at_s)
        match edit:
            # A new start lies in its night or before it, and a new end in it or after.
            case Edit(EditKind.MOVE_START, float(start_s)):
                return self._nearest(start_s, after_s=DAY_S / 2)
            case Edit(EditKind.MOVE_END, _, float(end_s)):
                return self._nearest(end_s, before_s=DAY_S / 2)
            case Edit(kind, float(start_s)) if kind is not EditKind.JOIN:
                return self._nearest(start_s, WAKING_WITHIN_S, WAKING_WITHIN_S)
        if not (latest := nights.latest(self.db, self.owner, _LATEST)):
            raise EditError("no_night", time=self.now_s)
        return (last_night(latest) or latest[-1]).start_s

    def _nearest(
        self, time_s: float, before_s: float = SLACK_S, after_s: float = SLACK_S
    ) -> float:
        near = nights.summaries(
            self.db, self.owner, time_s - before_s, time_s + after_s
        )
        if not near:
            raise EditError("no_night", time=time_s)
        # Where two sleeps touch, the time belongs to the later one.
        return min(
            reversed(near), key=lambda n: max(n.start_s - time_s, time_s - n.end_s, 0)
        ).start_s

    def _neighbour(self, night: Summary, at_s: float | None) -> float:
        """Return the start of the sleep at a time, or else of the nearest other one."""
        near = nights.summaries(
            self.db, self.owner, night.start_s - DAY_S, night.end_s + DAY_S
        )
        if at_s is not None and not night.start_s <= at_s < night.end_s:
            return self._nearest(at_s)
        if not near or at_s is not None:
            raise EditError("nothing_to_join")
        return min(
            near, key=lambda n: max(n.start_s - night.end_s, night.start_s - n.end_s)
        ).start_s

    def _edited_at(self, at_s: float | None) -> tuple[str, float]:
        """Find an edited night of the sleeper's, or one that they have just given away."""
        span = (-inf, inf) if at_s is None else (at_s - SLACK_S, at_s + SLACK_S)
        found = []
        for owner, _partner, start_s in corrections.around(self.db, self.owner, *span):
            night = nights.get(self.db, owner, start_s)
            edits = correction_of(night).edits if night else ()
            if edits and (owner == self.owner or edits[-1].kind is EditKind.GIVE):
                found.append((owner, start_s))
                if at_s is None or start_s <= at_s:
                    return owner, start_s
        if not found:
            raise EditError("nothing_to_undo")
        return found[-1]

    def _other(self, owner: str) -> str:
        if len(self.owners) < 2 or owner not in self.owners:
            raise EditError("no_partner")
        return self.owners[1 - self.owners.index(owner)]

    def _take(self, owner: str, start_s: float) -> Night:
        if (night := nights.get(self.db, owner, start_s)) is None:
            raise EditError("no_night", time=start_s)
        nights.remove(self.db, owner, start_s)
        if (taken := (owner, night.summary)) in self.stored:
            self.stored.remove(taken)
        self.removed.append(taken)
        return night

    def _store(self, owner: str, night: Night, former: Summary | None = None) -> None:
        """Put a night in. The time that it had as `former` is its own already."""
        summary = replace(night.summary, sleeper=self.owners.index(owner))
        if summary.end_s > max(self.now_s + SLACK_S, former.end_s if former else 0):
            raise EditError("in_the_future")
        for other in nights.overlapping(self.db, owner, summary):
            shared_s = (
                max(other.start_s, summary.start_s),
                min(other.end_s, summary.end_s),
            )
            if (
                former is None
                or other.start_s == summary.start_s
                or not former.start_s <= shared_s[0] <= shared_s[1] <= former.end_s
            ):
                raise _overlap(other)
        partner = next((each for each in self.owners if each != owner), None)
        nights.write(self.db, owner, replace(night, summary=summary), partner)
        self.stored.append((owner, summary))


def _overlap(other: Summary) -> EditError:
    return EditError("overlap", start=other.start_s, end=other.end_s)
