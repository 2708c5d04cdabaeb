"""The most that either end accepts. A real node sends 3 x 32 cells at 20 Hz."""

from ...errors import InputError

# A packet is decoded on Home Assistant's event loop, which these hold to about 2 ms.
MAX_PACKET_BYTES = 256 * 1024
MAX_PACKET_RECORDS = 256
MAX_CONTROL_BYTES = 4096
MAX_TEXT_CHARS = 128

# One frame of the largest shape still fits in a packet.
MAX_ANTENNAS = 16
MAX_CELLS = 1024
MIN_FRAME_RATE_HZ = 1.0
MAX_FRAME_RATE_HZ = 2000.0
# 1 MB a second, which Wi-Fi still carries.
MAX_SAMPLES_PER_S = 250_000
MAX_RECORD_S = 10.0
MAX_DISTANCE_M = 1000.0
MIN_CARRIER_HZ = 1e8
MAX_CARRIER_HZ = 1e12
# Far above any converter's counts, and its square still fits a float32.
MAX_AMPLITUDE = 1e15

# Leaves room for a node that counts from 1970, and microseconds stay exact.
MAX_TIME_S = 8e9
MAX_SEQUENCE = 2**53
MAX_SOUND_S = 3600.0
MAX_LEVEL = 1e9


def require_within(what: str, value: float, low: float, high: float) -> None:
    """Refuse a value outside a range. NaN is outside every range."""
    if not low <= value <= high:
        raise InputError(f"{what} must be from {low:g} to {high:g}, not {value}")


def require_time(time_s: float) -> None:
    """Refuse a time that no clock shows."""
    require_within("a time", time_s, -MAX_TIME_S, MAX_TIME_S)


def require_sequence(sequence: int) -> None:
    """Refuse a sequence number that no node reaches."""
    require_within("a sequence number", sequence, 0, MAX_SEQUENCE)
