"""A scripted bed, so that a test reads as the story of a night."""

from sleep_radar_dsp.observation import Observation, Presence
from sleep_radar_dsp.sleep.engine import BedEngine, BedSettings
from sleep_radar_dsp.sleep.records import Night, Transition

MINUTE = 60
HOUR = 3600


class Bedroom:
    """One sleeper, seen by a source with movement and no vitals unless told."""

    def __init__(self, start_s=0.0, senses_movement=True, memory=None, **settings):
        self.engine = BedEngine(BedSettings(**settings), memory)
        self.now = start_s
        self.inputs = []
        self.outputs = []
        self._senses_movement = senses_movement

    def push(self, *items):
        for item in items:
            self.inputs.append(item)
            self.outputs += self.engine.push(item)
        return self

    def _observe(self, seconds, presence, movement, **values):
        movement = movement if self._senses_movement else None
        for _ in range(int(seconds)):
            self.push(Observation(self.now, 0, presence, movement, **values))
            self.now += 1
        return self

    def lie_still(self, seconds, **values):
        return self._observe(seconds, Presence.STILL, 0.0, **values)

    def move(self, seconds, movement=1.0):
        return self._observe(seconds, Presence.MOVING, movement)

    def fidget(self, seconds):
        for _ in range(int(seconds) // 30):
            self.move(4).lie_still(6).move(8).lie_still(12)
        return self

    def vanish(self, seconds):
        return self._observe(seconds, Presence.ABSENT, 0.0)

    def leave(self, seconds):
        return self.move(6).vanish(seconds - 6)

    def skip(self, seconds):
        self.now += seconds
        return self

    def finish(self):
        self.outputs += self.engine.finish()
        return self

    @property
    def live(self):
        return self.engine.live(0)

    @property
    def kinds(self):
        return [o.kind for o in self.outputs if isinstance(o, Transition)]

    def transitions(self, kind):
        return [o for o in self.outputs if isinstance(o, Transition) and o.kind == kind]

    @property
    def nights(self):
        latest = {
            (o.summary.sleeper, o.summary.start_s): o
            for o in self.outputs
            if isinstance(o, Night)
        }
        return list(latest.values())

    @property
    def night(self):
        (night,) = self.nights
        return night
