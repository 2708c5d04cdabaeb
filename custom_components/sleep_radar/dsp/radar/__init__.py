"""Radar echoes to observations of one or two sleepers."""
