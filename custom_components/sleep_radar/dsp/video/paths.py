"""Telling a chest from a shaking camera and a restless body, by how cells move."""

import numpy as np
from scipy import ndimage

from ..health.breathing_test import MAX_MOVING_SHARE, BreathingTest, Reason, Refusal
from ..health.breathing_wave import RATE_HZ, Floats, Mask, in_band, measure_wave
from .motion import Picture

# In a second a chest travels under 4 % of the picture's height, even in a cough.
_MOVING_PX = 5.0
_MOVING_CELL_SHARE = 0.1
# Motion this large (root mean square) that has no rhythm is the person swaying.
_SWAYING_PX = 0.5
# Texture beyond this (grey levels² per pixel²) makes a cell no more exact.
_AMPLE_TEXTURE = 2.0
# Cells see the camera's shake a little larger or smaller. Jolts below this size, in
# pixels per sample², are too small to tell by how much.
_JOLT_PX = 0.1
# Taking out the shake leaves up to this share of it behind.
_SHAKE_RESIDUE = 0.15
# A codec that skips small changes leaves more, but in step with the shake.
_IN_STEP_SHARE = 0.4
# With no background to compare with, only regular, upright motion is taken as breathing.
_WHOLE_PICTURE_RHYTHM = 0.55
_WHOLE_PICTURE_SIDEWAYS = 0.5
# Less than this is the codec's own pulse.
_MIN_AMPLITUDE_PX = 0.02


def measure_paths(
    paths_px: Picture, texture: Picture, seen: Mask, cough_threshold: float
) -> BreathingTest:
    """Measure positions [time, row, column, (down, right)]. Amplitude is in pixels."""
    trust = np.minimum(texture / _AMPLE_TEXTURE, 1)
    shake, own_paths = _split_shake(paths_px, trust)
    moving = _moving(own_paths, _MOVING_PX) | _moving(shake, 2 * _MOVING_PX)
    if moving.mean() > MAX_MOVING_SHARE:
        raise Refusal(Reason.TOO_MUCH_MOVEMENT)
    usable = seen & ~moving

    wave = _shared_wave(_bridged(own_paths, usable), trust)
    shake = _bridged(shake, usable)
    size = in_band(wave).std()
    upright, sideways = in_band(shake).std(axis=0)
    try:
        if not _is_residue(in_band(wave), in_band(shake)):
            test = measure_wave(wave, usable, cough_threshold)
        elif sideways < _WHOLE_PICTURE_SIDEWAYS * upright:
            # A torso that fills the picture moves all of it.
            test = measure_wave(
                -shake[:, 0], usable, cough_threshold, _WHOLE_PICTURE_RHYTHM
            )
        else:
            raise Refusal(Reason.NO_BREATHING)
    except Refusal as refusal:
        if refusal.reason == Reason.NO_BREATHING and size > _SWAYING_PX:
            raise Refusal(Reason.TOO_MUCH_MOVEMENT) from None
        raise
    if test.amplitude < _MIN_AMPLITUDE_PX:
        raise Refusal(Reason.NO_BREATHING)
    return test


def _split_shake(paths: Picture, trust: Picture) -> tuple[Floats, Floats]:
    """Return the shift of the whole picture, and what is left after it and its roll."""
    cells = np.moveaxis(np.indices(trust.shape[:2]), 0, -1)
    roll = (cells - cells.mean(axis=(0, 1)))[..., ::-1] * [1, -1]
    shifts = np.broadcast_to(np.eye(2)[:, None, None], (2, *trust.shape))
    shapes = np.concatenate([shifts, roll[None]]).reshape(3, -1)
    flat, weighted = paths.reshape(len(paths), -1), shapes * trust.ravel()
    amounts = flat @ np.linalg.solve(weighted @ shapes.T, weighted).T
    shake = amounts @ shapes

    jolts, cell_jolts = np.diff(shake, 2, axis=0), np.diff(flat, 2, axis=0)
    gains = ((jolts * cell_jolts).mean(axis=0) + _JOLT_PX**2) / (
        (jolts**2).mean(axis=0) + _JOLT_PX**2
    )
    return amounts[:, :2].astype(float), flat - shake * gains


def _is_residue(wave: Floats, shake: Floats) -> bool:
    """Whether a wave is only what is left of the camera's shake."""
    sizes = shake.std(axis=0)
    if wave.std() <= _SHAKE_RESIDUE * sizes.max():
        return True
    larger = shake[:, sizes > wave.std()]
    if not larger.size:
        return False
    causes = np.column_stack([larger, np.gradient(larger, axis=0)])
    explained = causes @ np.linalg.lstsq(causes, wave)[0]
    return bool(explained.var() > _IN_STEP_SHARE * wave.var())


def _moving(paths: Floats, limit_px: float) -> Mask:
    """Mark the times at which part of the picture travels further than breathing does."""
    travel = ndimage.maximum_filter1d(paths, RATE_HZ, axis=0)
    travel -= ndimage.minimum_filter1d(paths, RATE_HZ, axis=0)
    return np.asarray((travel > limit_px).mean(axis=1) > _MOVING_CELL_SHARE / 2)


def _bridged(paths: Floats, usable: Mask) -> Floats:
    """Hold each path still wherever it is not usable."""
    rises = np.diff(paths, axis=0, prepend=paths[:1])
    return np.cumsum(rises * usable[:, None], axis=0)


def _shared_wave(paths: Floats, trust: Picture) -> Floats:
    """Return the motion that most cells share at the pace of breathing, in pixels."""
    breathing = in_band(paths)
    # A cell counts by how clean it is, so one restless hand cannot outvote a chest.
    noise = np.diff(paths, 2, axis=0).std(axis=0)
    weights = trust.ravel() / np.maximum(noise, np.median(noise) + 1e-6)
    weighted = breathing * weights
    shared = np.linalg.eigh(weighted.T @ weighted)[1][:, -1] * weights

    lead = breathing @ shared
    follows = ((lead @ breathing) / (lead @ lead + 1e-12)).reshape(trust.shape)
    clear = trust.min(axis=-1) >= np.quantile(trust.min(axis=-1), 0.9) / 4
    rim = clear.copy()
    rim[1:, 1:-1] = False
    # The top and the sides are background. Against it, breathing in lifts the chest.
    follows = follows[clear] - np.median(follows[rim if rim.any() else clear], axis=0)
    sign = -1 if np.sum(follows[:, 0] * np.abs(follows[:, 0])) > 0 else 1
    size = np.quantile(np.linalg.norm(follows, axis=1), 0.95)
    return np.asarray(paths @ shared * sign * size)
