"""The audio that the detector accepts."""

from ..errors import InputError

# From half a telephone's rate to four times a studio's.
LOWEST_RATE_HZ = 4_000
HIGHEST_RATE_HZ = 768_000


def check_sample_rate(fs: float) -> None:
    """Refuse a sample rate that no recording of a room has."""
    if not LOWEST_RATE_HZ <= fs <= HIGHEST_RATE_HZ:
        raise InputError(
            f"a sample rate of {fs:g} Hz; "
            f"audio must have {LOWEST_RATE_HZ} to {HIGHEST_RATE_HZ} Hz"
        )
