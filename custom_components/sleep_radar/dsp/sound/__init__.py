"""Coughs, snores and other sounds: finding them in audio, and whose they are."""
