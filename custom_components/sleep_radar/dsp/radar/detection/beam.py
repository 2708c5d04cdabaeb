"""Beam steering: complex weights over the antennas and a chest's few range cells.

The weights are learnt from the echoes themselves, so neither the antennas' layout nor
the sensor's tilt needs to be known.
"""

import math
from dataclasses import dataclass

import numpy as np

from ..arrays import TINY, Phasors, centred, smoothed
from ..vitals.displacement import Circle

# Added to the covariance as a share of its power, so that the beam does not chase
# differences within one body at the cost of its heartbeat.
LOADING = 1e-3
# The wanted echo is smoothed this much: breathing passes, a fan's blades do not.
WANTED_SMOOTHING_S = 0.09
POWER_ITERATIONS = 5
REFINEMENTS = 2
# More frames than this are quicker to weigh where they lie, an antenna at a time.
COPIED_FRAMES = 100


@dataclass(frozen=True, slots=True, eq=False)
class Beam:
    """Weights of unit length over a cell and its neighbours, flattened [antenna, cell]."""

    cell: int
    weights: Phasors
    # The share of what stirs there that comes from one place: most, for a chest.
    focus: float

    def echo(self, iq: Phasors) -> Phasors:
        """Return the one echo that the beam makes of some frames."""
        channels = iq[:, :, cells_around(self.cell)]
        if len(iq) < COPIED_FRAMES:
            echo: Phasors = channels.reshape(len(iq), -1).dot(self.weights)
        else:
            weights = self.weights.reshape(iq.shape[1], -1, 1)
            echo = np.add.reduce(channels.swapaxes(0, 1) @ weights)[:, 0]
        return echo


def cells_around(cell: int) -> slice:
    """Return a cell with its neighbours."""
    return slice(cell - 1 if cell else 0, cell + 2)


def learn_beam(
    iq: Phasors,
    cell: int,
    *,
    fs: float,
    noise: float,
    clutter: Phasors | None = None,
    start: Phasors | None = None,
) -> Beam:
    """Steer towards the strongest slow echo around a cell, and away from all else.

    `clutter` is the covariance of these channels while the bed was empty, and `start`
    a beam to improve on instead of starting from the strongest echo.
    """
    channels = centred(iq[:, :, cells_around(cell)].reshape(len(iq), -1))
    count, width = channels.shape
    adjoint = channels.conj().T / count
    covariance = adjoint @ channels
    loading = np.eye(width) * (LOADING * covariance.trace().real + noise + TINY)
    if start is None or len(start) != width:
        # Noise and a fan's blades do not last from one frame to the next.
        lagged = adjoint[:, 1:] @ channels[:-1]
        lasting = lagged + lagged.conj().T + covariance
        if clutter is not None:
            lasting = np.linalg.inv(clutter + loading) @ lasting
        start = _dominant(lasting)

    # Least squares towards an echo of constant strength that follows the chest's phase.
    solver = np.linalg.inv(covariance + loading) @ adjoint
    weights = start
    for _ in range(REFINEMENTS if width > 1 else 0):
        echo = channels @ weights
        circle = Circle.fit(echo, fs, noise)
        steps_rad = smoothed(circle.steps_rad(echo), WANTED_SMOOTHING_S * fs)
        arm = echo - circle.centre
        wanted = np.exp(1j * np.concatenate(([0.0], steps_rad.cumsum())))
        # Summed steps drift, so they are tied back to the echo's own phase.
        anchor = smoothed(arm * wanted.conj(), 3 * WANTED_SMOOTHING_S * fs)
        weights = _unit(solver @ (wanted * anchor / (np.abs(anchor) + TINY)))
    sizes = np.linalg.eigvalsh(covariance)
    return Beam(cell, weights, float(sizes[-1] / (sizes.sum() + TINY)))


def _dominant(matrix: Phasors) -> Phasors:
    matrix = matrix / (np.abs(matrix).max() + TINY)
    weights = matrix[:, matrix.diagonal().real.argmax()]
    for _ in range(POWER_ITERATIONS):
        weights = matrix @ weights
    return _unit(weights)


def _unit(weights: Phasors) -> Phasors:
    length = math.sqrt(np.vdot(weights, weights).real)
    if not length > 0:
        return np.full(len(weights), len(weights) ** -0.5, np.complex128)
    return weights / length
