"""Sleep stages from the observations of any source."""

from .epochs import Epoch, EpochSignals, summarize
from .model import StagingModel, load_model
from .scoring import (
    NightStaging,
    final_stages,
    live_stage,
    stage_chances,
    stages_are_rough,
)

__all__ = [
    "Epoch",
    "EpochSignals",
    "NightStaging",
    "StagingModel",
    "final_stages",
    "live_stage",
    "load_model",
    "stage_chances",
    "stages_are_rough",
    "summarize",
]
