"""Sleep stages from the observations of any source."""

from .epochs import Epoch, EpochSignals, summarize
from .model import StagingModel, load_model
from .scoring import final_stages, live_stage

__all__ = [
    "Epoch",
    "EpochSignals",
    "StagingModel",
    "final_stages",
    "live_stage",
    "load_model",
    "summarize",
]
