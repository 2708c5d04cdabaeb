"""How far each cell of a picture has moved, to a small part of a pixel."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy import ndimage

Picture = NDArray[np.float32]

CELL_PX = 12
# Room at the edges for following a shaking camera by whole pixels.
MARGIN_PX = 4
# Smoothing widens the range in which brightness changes in step with position.
_BLUR_PX = 1.2
# Beyond this much movement a cell is compared with a newer picture.
_RENEW_PX = 0.7
# Squared grey levels per pixel². Keeps a blank cell from reporting wild movement.
_MIN_TEXTURE = 0.02
_ALIGNMENT_ROUNDS = 3


@dataclass(frozen=True, slots=True)
class Step:
    """The change since the last picture. Arrays are [row, column, (down, right)]."""

    shift_px: Picture
    # How well each cell shows movement in each direction.
    texture: Picture


class CellTracker:
    """Follows a grid of cells by optical flow, allowing for changes in lighting.

    Pictures are compared with a key picture and not with the one before, so that errors
    do not add up to a drift that would look like slow breathing.
    """

    def __init__(self, first: Picture) -> None:
        self._key = _smooth(first)
        self._offset = np.zeros(2, dtype=int)
        self._position: Picture | float = 0.0

    def step(self, picture: Picture) -> Step:
        """Take the next picture, of the same size as the first."""
        smooth = _smooth(picture)
        key = _cells(self._key, np.zeros(2, dtype=int))
        for _ in range(_ALIGNMENT_ROUNDS):
            used = self._offset
            flow, texture = _flow(key, _cells(smooth, used))
            whole = np.rint(np.average(flow, axis=(0, 1), weights=texture))
            self._offset = np.clip(used + whole.astype(int), -MARGIN_PX, MARGIN_PX)
            if (self._offset == used).all():
                break

        position = (flow + used).astype(np.float32)
        step = Step(position - self._position, texture)
        self._position = position
        spread = np.abs(flow - np.median(flow, axis=(0, 1)))
        if np.quantile(spread, 0.95) > _RENEW_PX or np.abs(used).max() == MARGIN_PX:
            self._key, self._position = smooth, 0.0
            self._offset = np.zeros(2, dtype=int)
        return step


def _smooth(picture: Picture) -> Picture:
    """Return brightness and its slopes downward and rightward, as [3, y, x]."""
    blurred = ndimage.gaussian_filter(picture, _BLUR_PX, truncate=3)
    return np.stack([blurred, *np.gradient(blurred)])


def _cells(planes: Picture, offset: NDArray[np.int_]) -> Picture:
    """Cut [3, y, x] into [3, row, column, pixel], each cell less its mean."""
    rows, columns = ((size - 2 * MARGIN_PX) // CELL_PX for size in planes.shape[1:])
    top, left = MARGIN_PX + offset
    inner = planes[:, top : top + rows * CELL_PX, left : left + columns * CELL_PX]
    cells = (
        inner.reshape(3, rows, CELL_PX, columns, CELL_PX)
        .swapaxes(2, 3)
        .reshape(3, rows, columns, -1)
    )
    return np.asarray(cells - cells.mean(axis=-1, keepdims=True))


def _flow(key: Picture, now: Picture) -> tuple[Picture, Picture]:
    """Explain each cell's change by a shift and a gain in brightness (Lucas-Kanade)."""
    basis = np.moveaxis((key + now) / 2, 0, -2)
    normal = basis @ basis.swapaxes(-1, -2) / CELL_PX**2
    change = basis @ (key[0] - now[0])[..., None] / CELL_PX**2
    inverse = np.linalg.inv(normal + _MIN_TEXTURE * np.eye(3))
    texture = 1 / np.diagonal(inverse, axis1=-2, axis2=-1)[..., 1:]
    flow = (inverse @ change)[..., 1:, 0]
    return flow.astype(np.float32), texture.astype(np.float32)
