"""The chip's registers, and what a set of them makes it do.

Fields and timing follow the register map and timing model in Infineon's Radar SDK.
"""

from collections.abc import Mapping
from dataclasses import dataclass

MAIN = 0x00
ADC0 = 0x01
CHIP_ID = 0x02
PACR2 = 0x05
SFCTL = 0x06
CS1_U_1 = 0x11
CCR0, CCR1, CCR2, CCR3 = 0x2C, 0x2D, 0x2E, 0x2F
PLL1_0, PLL1_1, PLL1_2, PLL1_3, PLL1_7 = 0x30, 0x31, 0x32, 0x33, 0x37
FSTAT = 0x5F
FIFO = 0x60

MAIN_START = 1 << 0
MAIN_SOFTWARE_RESET = 1 << 1
MAIN_FIFO_RESET = 1 << 3
SFCTL_TEST_PATTERN = 1 << 17
# Clock count, burst, underflow and overflow.
FSTAT_ERRORS = 1 << 17 | 1 << 18 | 1 << 19 | 1 << 23
BGT60TR13C_ID = 0x000303

CLOCK_HZ = 80e6
_PLL_HZ = 8 * CLOCK_HZ


@dataclass(frozen=True, slots=True)
class Waveform:
    """What the chip sends and samples."""

    antennas: int
    chirps: int
    samples: int
    sample_rate_hz: float
    # The whole ramp, and the part of it that is sampled.
    ramp_hz: tuple[float, float]
    sampled_hz: tuple[float, float]
    chirp_period_s: float
    frame_period_s: float
    # The share of the time for which the synthesiser sweeps or settles for a chirp.
    duty_cycle: float

    @property
    def frame_words(self) -> int:
        """The FIFO words in a frame; each holds two samples."""
        return self.antennas * self.chirps * self.samples // 2


def bits(value: int, high: int, low: int) -> int:
    """Return a field of a register."""
    return value >> low & (1 << high - low + 1) - 1


def decode(registers: Mapping[int, int]) -> Waveform:
    """Work out the waveform of a register set with one sawtooth shape."""

    def field(address: int, high: int, low: int) -> int:
        return bits(registers[address], high, low)

    def timer(address: int, count: tuple[int, int], power: tuple[int, int]) -> int:
        steps, exponent = field(address, *count), field(address, *power)
        return (8 * steps << exponent) + exponent + 3 if steps else 1

    # All times are in clocks.
    divider, samples = field(ADC0, 23, 14), field(PLL1_3, 11, 0)
    chirps = field(CCR2, 23, 12) + 1
    before_ramp = 8 * field(CCR1, 8, 0) + 10
    ramp = 8 * field(PLL1_2, 13, 0)
    # The fast way down, the end delay, and two hand-overs of two clocks.
    after_ramp = field(PACR2, 16, 8) + 1 + 8 * field(CCR0, 8, 0) + 5 + 4
    chirp = before_ramp + ramp + after_ramp
    to_first_sample = 8 * field(CCR3, 8, 0) + 8 * field(CCR3, 13, 9) + 1 - before_ramp

    from_idle = timer(CCR3, (21, 14), (23, 22)) + timer(CCR0, (21, 14), (23, 22))
    from_sleep = timer(MAIN, (11, 4), (15, 12)) + from_idle
    wake_up = (0, from_idle, from_sleep, from_sleep)
    chirp_gap = timer(PLL1_7, (18, 11), (23, 19)) + wake_up[field(PLL1_7, 10, 9)]
    frame_gap = timer(CCR1, (18, 11), (23, 19)) + wake_up[field(CCR1, 10, 9)]
    frame = chirps * chirp + (chirps - 1) * chirp_gap + frame_gap

    centre = 4 * field(PACR2, 4, 0) + 16
    start_hz = _PLL_HZ * (centre + _signed(registers[PLL1_0]) / 2**20)
    slope_hz = _PLL_HZ * _signed(registers[PLL1_1]) / 2**20
    first_hz = start_hz + slope_hz * to_first_sample
    return Waveform(
        antennas=field(CS1_U_1, 23, 20).bit_count(),
        chirps=chirps,
        samples=samples,
        sample_rate_hz=CLOCK_HZ / divider,
        ramp_hz=(start_hz, start_hz + slope_hz * ramp),
        sampled_hz=(first_hz, first_hz + slope_hz * divider * samples),
        chirp_period_s=(chirp + chirp_gap) / CLOCK_HZ,
        frame_period_s=frame / CLOCK_HZ,
        duty_cycle=chirps * chirp / frame,
    )


def _signed(value: int) -> int:
    return value - (1 << 24) if value >> 23 else value
