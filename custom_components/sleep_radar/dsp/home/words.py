"""The words that sensors use for presence and movement."""

from ..sleep.sensors import Signal


def _each(words: str, value: float) -> dict[str, float]:
    return dict.fromkeys(words.split(), value)


_NOBODY = _each(
    """off false no not_home away unoccupied vacant empty out_of_bed not_in_bed absent
    clear cleared nobody no_one none no_presence not_present not_detected no_target leave
    unmanned""",
    0.0,
)
_SOMEBODY = _each(
    """on true yes home occupied in_bed present presence detected someone somebody enter
    pressed sit sitting sedentary lying asleep sleeping awake wake light deep rem
    light_sleep deep_sleep rem_sleep""",
    1.0,
)
# A body that is seen, and how much it moves.
_BODY = {
    **_each(
        """still static stationary motionless no_movement no_motion idle inactive rest
        resting peaceful breathing""",
        0.0,
    ),
    **_each("small micro slight minor low small_move small_movement", 0.2),
    **_each("medium moderate medium_move medium_movement", 0.5),
    **_each(
        """large big major high large_move large_movement move moving movement motion
        active approach approaching moving_away moving_and_static vibration tilt drop""",
        1.0,
    ),
}

WORDS: dict[Signal, dict[str, float]] = {
    Signal.PRESENCE: _NOBODY | _SOMEBODY | dict.fromkeys(_BODY, 1.0),
    Signal.MOVEMENT: _NOBODY
    | _each("occupied present presence someone somebody in_bed", 0.0)
    | _each("on true yes detected", 1.0)
    | _BODY,
    Signal.AWAKE: _each("off false idle standby paused locked", 0.0)
    | _each("on true playing buffering unlocked", 1.0),
}
