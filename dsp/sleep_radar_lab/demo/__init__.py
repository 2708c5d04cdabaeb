"""A real Home Assistant with a simulated bedroom, driven only through its API."""
