"""The one night that every fault is tried on. It is short, as each test lives through it."""

from sleep_radar_lab.simulator import MINUTE, Scenario

LENGTH_S = 110 * MINUTE
SLEEPERS = ("Left", "Right")


def story():
    """A couple who snore, cough, are woken in several ways and get up."""
    room = Scenario(LENGTH_S, seed=3)
    left, right = room.sleeper(), room.sleeper()
    left.goes_to_bed(MINUTE).falls_asleep(4 * MINUTE)
    right.goes_to_bed(3 * MINUTE).falls_asleep(6 * MINUTE)
    right.snores(17 * MINUTE, for_s=5 * MINUTE).coughs(55 * MINUTE, times=2)
    left.stops_breathing(25 * MINUTE, for_s=18).coughs(75 * MINUTE, times=3)
    room.light(33 * MINUTE, wakes=left).noise(47 * MINUTE, wakes=right)
    left.leaves_bed(60 * MINUTE, for_s=2 * MINUTE).falls_asleep(64 * MINUTE)
    left.wakes(84 * MINUTE).leaves_bed(86 * MINUTE)
    right.wakes(85 * MINUTE).leaves_bed(88 * MINUTE)
    return room
