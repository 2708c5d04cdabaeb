"""A simulated bedroom: tell a story, then render it as echoes or as observations."""

from .radar import Radar
from .scenario import Scenario
from .sleeper import Sleeper
from .truth import SleeperTruth, Truth

MINUTE = 60
HOUR = 3600

__all__ = ["HOUR", "MINUTE", "Radar", "Scenario", "Sleeper", "SleeperTruth", "Truth"]
