"""The node's end of the link to Home Assistant."""

from sleep_radar_dsp.formats.wire.control import Origin, Sensor

from .identity import Identity
from .playback import play, serve_feed
from .server import NodeServer

__all__ = ["Identity", "NodeServer", "Origin", "Sensor", "play", "serve_feed"]
