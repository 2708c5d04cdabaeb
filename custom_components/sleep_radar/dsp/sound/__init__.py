"""Coughs, snores and other sounds: finding them in audio, and whose they are."""

from .detector import SoundDetector, detect_sounds

__all__ = ["SoundDetector", "detect_sounds"]
