"""One observation a second from readings, for those who want the series itself.

A bed does not need this. It takes readings as they come, and weighs each sensor apart.
"""

from ..sensors import Reading, Signal
from .combining import combine
from .observer import ReadingsObserver

__all__ = ["Reading", "ReadingsObserver", "Signal", "combine"]
