"""Really encoded videos of a drawn torso, moved by any breathing wave."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import av
import numpy as np
from numpy.typing import NDArray
from scipy import ndimage

from sleep_radar_dsp.health.breathing_wave import Floats

_PADDING_PX = 48
_COUGH_FALL_S = 0.25
_COUGH_RETURN_S = 0.6


@dataclass(frozen=True, slots=True)
class Filming:
    """The scene and the camera."""

    seed: int = 0
    size: tuple[int, int] = (320, 240)
    frames_per_s: int = 15
    codec: str = "libx264"
    # How far a wave of size 1 lifts the chest.
    lift_px: float = 1.5
    # The torso's half width, as a share of the picture's. From 2 it fills the picture.
    torso_width: float = 0.25
    brightness: float = 1.0
    noise_levels: float = 4.0
    flicker: float = 0.04
    # Root mean square, half of it at the pace of breathing and half from frame to frame.
    shake_px: float = 0.4
    # Root mean square of the person's own swaying about.
    restless_px: float = 0.0


def with_coughs(wave: Floats, rate_hz: float, troughs_s: list[float]) -> Floats:
    """Add sharp falls of two and a half breaths to a wave of size 1."""
    time_s = np.arange(len(wave)) / rate_hz
    for trough_s in troughs_s:
        corners_s = trough_s + np.array([-1, -_COUGH_FALL_S, 0, _COUGH_RETURN_S])
        wave = wave + np.interp(time_s, corners_s, [0, 0.7, -1.8, 0])
    return wave


def write_video(path: Path, wave: Floats, rate_hz: float, filming: Filming) -> None:
    """Film a torso that follows a wave, and encode the result."""
    with av.open(str(path), "w") as container:
        stream = container.add_stream(filming.codec, rate=filming.frames_per_s)
        assert isinstance(stream, av.VideoStream)
        stream.width, stream.height = filming.size
        stream.pix_fmt = "yuv420p"
        stream.thread_count = 1
        if filming.codec == "libx264":
            stream.options = {"crf": "26", "preset": "superfast"}
        else:
            stream.bit_rate = 400_000
        for picture in pictures(wave, rate_hz, filming):
            container.mux(stream.encode(av.VideoFrame.from_ndarray(picture, "gray")))
        container.mux(stream.encode())


def pictures(
    wave: Floats, rate_hz: float, filming: Filming
) -> Iterator[NDArray[np.uint8]]:
    """Yield the grey pictures of a film."""
    rng = np.random.default_rng(filming.seed)
    width, height = filming.size
    shape = (height + 2 * _PADDING_PX, width + 2 * _PADDING_PX)
    room, shirt = _texture(rng, shape, 110), _texture(rng, shape, 140)
    down, across = np.indices(shape) - _PADDING_PX
    outside = np.hypot(
        (across / width - rng.uniform(0.42, 0.58)) / filming.torso_width,
        (down / height - 0.75) / (2.2 * filming.torso_width),
    )
    cover = np.clip((1 - outside) * 40, 0, 1).astype(np.float32)
    shirt *= cover
    grain = rng.normal(0, filming.noise_levels, shape).astype(np.float32)

    time_s = np.arange(0, len(wave) / rate_hz, 1 / filming.frames_per_s, dtype=float)
    lift = filming.lift_px * np.interp(time_s, np.arange(len(wave)) / rate_hz, wave)
    camera = _wander(rng, time_s, 0.5) + rng.normal(size=(len(time_s), 2))
    camera *= filming.shake_px / np.sqrt(2)
    body = camera + filming.restless_px * _wander(rng, time_s, 0.3)
    body[:, 0] += lift
    # Mains flicker beats against the frame rate, and daylight drifts.
    light = np.sin(2 * np.pi * rng.uniform(0.15, 3) * time_s)
    light = 1 + filming.flicker * (light + _wander(rng, time_s, 2)[:, 0])

    for camera_px, body_px, gain in zip(camera, body, light.tolist(), strict=True):
        scene = _view(room, camera_px) * (1 - _view(cover, body_px))
        scene += _view(shirt, body_px)
        scene *= gain * filming.brightness
        top, left = rng.integers(2 * _PADDING_PX, size=2)
        scene += grain[top : top + height, left : left + width]
        yield scene.clip(0, 255).astype(np.uint8)


def _texture(
    rng: np.random.Generator, shape: tuple[int, int], level: float
) -> NDArray[np.float32]:
    layers = [
        ndimage.gaussian_filter(rng.normal(size=shape), px) for px in (1.5, 4, 12)
    ]
    pattern = np.sum([layer / layer.std() for layer in layers], axis=0)
    return np.asarray(level + rng.uniform(5, 16) * pattern, dtype=np.float32)


def _wander(rng: np.random.Generator, time_s: Floats, smooth_s: float) -> Floats:
    steps = rng.normal(size=(len(time_s), 2))
    path = ndimage.gaussian_filter1d(steps, smooth_s / time_s[1], axis=0)
    return np.asarray(path / path.std())


def _view(layer: NDArray[np.float32], offset_px: Floats) -> NDArray[np.float32]:
    """Cut the picture out of a padded layer, at an offset that need not be whole."""
    height, width = (size - 2 * _PADDING_PX for size in layer.shape)
    corner = np.clip(_PADDING_PX + offset_px, 0, 2 * _PADDING_PX - 1)
    (top, left), (down, right) = corner.astype(int), (corner % 1).tolist()
    part = layer[top : top + height + 1, left : left + width + 1]
    part = part[:-1] * (1 - down) + part[1:] * down
    return np.asarray(part[:, :-1] * (1 - right) + part[:, 1:] * right)
