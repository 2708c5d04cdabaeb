"""The track picture: all tracks, and what initiation and maintenance both ask of it."""

from dataclasses import dataclass, field

from ..arrays import TINY
from ..detection import BODY_M, ClutterMap, Detection, Survey
from ..frontend import Frames
from ..settings import RadarSettings
from ..vitals.ages import supported_rates
from .likelihood import Expected, log_ratio
from .sides import SAME_PLACE_M, Sides
from .track import Status, Track

# Nobody comes or goes without moving, so for this long after a movement, a start or a
# gap, surveys are frequent and count for more.
EAGER_S = 60
# How far one detection moves the log odds then, otherwise, and for a sleeper who
# has gone nowhere and is sought each second.
EAGER_GAIN, STEADY_GAIN, STAYED_GAIN = 0.5, 0.2, 0.03
# Less than this share of their strength may be what they left, had they gone unseen.
# With the second, it is them even after a movement that seemed to travel.
STAYED_SHARE, UNCHANGED_SHARE = 0.1, 0.7
MIN_WINDOW_S, MAX_CANDIDATES = 3, 3


@dataclass(slots=True)
class TrackerState:
    """All that the tracker carries from one second to the next."""

    sides: Sides
    clutter: ClutterMap
    # Lost tracks stay until their last seconds have been told.
    tracks: list[Track] = field(default_factory=list)
    age_s: int = 0
    eager_s: int = EAGER_S
    # Since the last large movement of any track.
    calm_s: int = 0


class Picture:
    """The tracks in front of one radar, in the latest second."""

    def __init__(
        self, frames: Frames, settings: RadarSettings, state: TrackerState
    ) -> None:
        self.frames = frames
        self.settings = settings
        self.state = state
        self.second = 0
        self.surveys: dict[float, Survey] = {}

    @property
    def sleepers(self) -> list[Track]:
        """The tracks that are confirmed or coasting."""
        return [track for track in self.state.tracks if track.is_sleeper]

    @property
    def tentative(self) -> list[Track]:
        """The tracks that may become sleepers."""
        return [t for t in self.state.tracks if t.status is Status.TENTATIVE]

    def survey(self, calm_s: float) -> Survey:
        """Return a survey of the latest seconds, made once."""
        calm_s = min(calm_s, self.frames.held_s)
        if calm_s not in self.surveys:
            self.surveys[calm_s] = Survey(self.frames, self.state.clutter, calm_s)
        return self.surveys[calm_s]

    def free_peaks(
        self, survey: Survey, reach_m: float, sought: Track | None = None
    ) -> list[int]:
        """Return the cells within reach where something stirs and no other sleeper lies."""
        taken_m = [track.distance_m for track in self.sleepers if track is not sought]
        return [
            cell
            for cell in survey.profile.peaks()
            if (at_m := self.frames.distance_m[cell]) <= reach_m
            and all(abs(at_m - other_m) > SAME_PLACE_M for other_m in taken_m)
        ]

    def has_stayed(self, track: Track) -> bool:
        """Tell whether a track is a sleeper who has had no chance to leave."""
        return track.is_sleeper and self.second > track.may_leave_until_s

    def evidence(
        self, survey: Survey, found: Detection, track: Track, others: list[Track]
    ) -> float:
        """Return the log likelihood ratio that a detection is a track's sleeper."""
        side, vitals = self.state.sides.known[track.owner], track.vitals
        strength = side.strength if side else 0.0
        share = found.strength / (max(strength, track.strength) + TINY)
        stayed = (
            share > STAYED_SHARE
            if self.has_stayed(track)
            else track.is_sought and share > UNCHANGED_SHARE
        )
        expected = Expected(
            strength,
            vitals.usual_per_min if strength and track.is_sleeper else 0.0,
            supported_rates(self.settings.age(track.owner)).small_child,
            has_pulse=vitals.pulse_looks > 1,
            stayed=stayed and abs(found.distance_m - track.distance_m) < BODY_M,
            partner=next((other for other in others if other is not track), None),
        )
        return log_ratio(survey, found, expected)
