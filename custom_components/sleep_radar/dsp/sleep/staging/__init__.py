"""Sleep stages from the observations of any source."""

from .epochs import Epoch, EpochSignals, summarize
from .scoring import final_stages, live_stage

__all__ = ["Epoch", "EpochSignals", "final_stages", "live_stage", "summarize"]
