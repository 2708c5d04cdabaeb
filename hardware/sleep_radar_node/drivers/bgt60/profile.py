"""The register values for watching a bed.

The analogue settings and the chirp are those that Infineon's configurator gives
for 58-60 GHz, three receivers and 128 samples at 2 MHz. Only the frame is ours.
"""

from . import registers as r

# Their mean has 12 dB less noise, and the FIFO still holds two and a half frames.
_CHIRPS = 16
# 8 x 232 x 2^11 clocks of deep sleep, the most that still gives 20 frames a second.
_FRAME_GAP_STEPS, _FRAME_GAP_POWER = 232, 11

# fmt: off
_BASE = {
    0x00: 0x1E8270, 0x01: 0x0A0210, 0x04: 0xE967FD, 0x05: 0x0805B4, 0x06: 0x102000,
    0x07: 0x010700, 0x08: 0, 0x09: 0, 0x0A: 0, 0x0B: 0x000BE0, 0x0C: 0, 0x0D: 0,
    0x0E: 0, 0x0F: 0x000B60, 0x10: 0x13FC51, 0x11: 0x7FF41F, 0x12: 0x701CE7,
    0x16: 0x000490, 0x1D: 0x000480, 0x24: 0x000480, 0x2B: 0x000480, 0x2C: 0x11BE0E,
    0x2D: 0x00040A, 0x2E: 0, 0x2F: 0x787E1E, 0x30: 0xA89A94, 0x31: 0x000262,
    0x32: 0x0002B2, 0x33: 0x000080, 0x34: 0, 0x35: 0, 0x36: 0, 0x37: 0x092910,
    0x3F: 0x000100, 0x47: 0x000100, 0x4F: 0x000100, 0x56: 0, 0x5B: 0,
}
# fmt: on


def _interrupting_each_frame(registers: dict[int, int]) -> dict[int, int]:
    threshold = r.decode(registers).frame_words - 1
    return registers | {r.SFCTL: registers[r.SFCTL] | threshold}


_FRAMED = _BASE | {
    r.CCR1: _BASE[r.CCR1] | _FRAME_GAP_POWER << 19 | _FRAME_GAP_STEPS << 11,
    r.CCR2: _CHIRPS - 1 << 12,
}
SLEEP_PROFILE = _interrupting_each_frame(_FRAMED)
# The pattern replaces the first receiver's samples, so the others are left out.
TEST_PROFILE = _interrupting_each_frame(
    _FRAMED
    | {
        r.SFCTL: _BASE[r.SFCTL] | r.SFCTL_TEST_PATTERN,
        r.CS1_U_1: r.bits(_BASE[r.CS1_U_1], 19, 0) | 1 << 20,
    }
)
