"""The track picture: all tracks, and what initiation and maintenance both ask of it."""

from dataclasses import dataclass, field

from ..detection.clutter import ClutterMap
from ..detection.survey import Survey
from ..frontend.frames import Frames
from ..settings import RadarSettings
from .sides import SAME_PLACE_M, Sides
from .track import Status, Track

# Nobody comes or goes without moving, so for this long after a movement, a start or a
# gap, surveys are frequent.
EAGER_S = 60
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


@dataclass(slots=True)
class Picture:
    """The tracks in front of one radar, in the latest second."""

    frames: Frames
    settings: RadarSettings
    state: TrackerState
    second: int = 0
    surveys: dict[float, Survey] = field(default_factory=dict)

    @property
    def sleepers(self) -> list[Track]:
        """The tracks that are confirmed or coasting."""
        return [track for track in self.state.tracks if track.is_sleeper]

    @property
    def people(self) -> list[Track]:
        """The sleepers, and the tentative tracks that are likely to become ones."""
        return [track for track in self.state.tracks if track.may_be_a_person]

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
