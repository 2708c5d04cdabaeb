"""All use of Home Assistant's API for named triggers and conditions."""

from typing import override

import probatio
from homeassistant.components.event import ATTR_EVENT_TYPE
from homeassistant.const import CONF_OPTIONS, STATE_ON, Platform
from homeassistant.core import State
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.automation import DomainSpec
from homeassistant.helpers.condition import Condition, EntityStateConditionBase
from homeassistant.helpers.trigger import (
    ENTITY_STATE_TRIGGER_SCHEMA,
    NotTriggeredReasonReporter,
    StatelessEntityTriggerBase,
    Trigger,
)

from ..dsp.causes.records import Certainty
from ..dsp.room import CauseKind
from ..dsp.sleep.records import TransitionKind
from ..reports.night import UNKNOWN_CAUSE
from .targets import async_sleepers_entities

CONF_CAUSE = "cause"
CONF_CAUSE_ENTITY = "cause_entity_id"
CONF_ONLY_SURE = "only_sure"

SURE_CONFIDENCE = 0.7


class SleeperEventTrigger(StatelessEntityTriggerBase):
    """Fires with one type of event, for every sleeper who is targeted."""

    _domain_specs = {Platform.EVENT: DomainSpec()}  # noqa: RUF012
    _primary_entities_only = False
    entity_key = "sleep"
    event_type: str

    @override
    def entity_filter(self, entities: set[str]) -> set[str]:
        """Return the sleepers' event entities."""
        return async_sleepers_entities(
            self._hass, entities, Platform.EVENT, self.entity_key
        )

    @override
    def is_valid_state(
        self, state: State, report_not_triggered: NotTriggeredReasonReporter
    ) -> bool:
        """Return whether it is our type of event."""
        return state.attributes.get(ATTR_EVENT_TYPE) == self.event_type


class FellAsleepTrigger(SleeperEventTrigger):
    """Somebody fell asleep."""

    event_type = TransitionKind.FELL_ASLEEP


class LeftBedTrigger(SleeperEventTrigger):
    """Somebody left the bed, for however long."""

    event_type = TransitionKind.LEFT_BED


class GotUpTrigger(SleeperEventTrigger):
    """Somebody is up for the day."""

    event_type = TransitionKind.GOT_UP


class CoughedTrigger(SleeperEventTrigger):
    """Somebody coughed."""

    entity_key = "sound"
    event_type = "cough"


class WokeUpTrigger(SleeperEventTrigger):
    """Somebody woke, perhaps only from certain causes, or only if that is sure."""

    event_type = TransitionKind.WOKE_UP
    _schema = ENTITY_STATE_TRIGGER_SCHEMA.extend(
        {
            probatio.Required(CONF_OPTIONS, default={}): {
                probatio.Optional(CONF_CAUSE): probatio.All(
                    probatio.EnsureList(),
                    [probatio.In([*map(str, CauseKind), UNKNOWN_CAUSE])],
                ),
                probatio.Optional(CONF_CAUSE_ENTITY): cv.entity_ids,
                probatio.Optional(CONF_ONLY_SURE, default=False): cv.boolean,
            }
        }
    )

    @override
    def is_valid_state(
        self, state: State, report_not_triggered: NotTriggeredReasonReporter
    ) -> bool:
        """Return whether it is a waking of the kind that was asked for."""
        if not super().is_valid_state(state, report_not_triggered):
            return False
        event, options = state.attributes, self._options
        filters = [key for key in (CONF_CAUSE, CONF_CAUSE_ENTITY) if options.get(key)]
        if any(event[key] not in options[key] for key in filters):
            return False
        if not options[CONF_ONLY_SURE]:
            return True
        doubtful_cause = bool(filters) and event["certainty"] == Certainty.POSSIBLE
        return event["confidence"] >= SURE_CONFIDENCE and not doubtful_cause


class SleeperCondition(EntityStateConditionBase):
    """Holds while one binary sensor of the targeted sleepers is on."""

    _domain_specs = {Platform.BINARY_SENSOR: DomainSpec()}  # noqa: RUF012
    _states = {STATE_ON}  # noqa: RUF012
    _primary_entities_only = False
    entity_key: str

    @override
    def entity_filter(self, entities: set[str]) -> set[str]:
        """Return the sleepers' binary sensors."""
        return async_sleepers_entities(
            self._hass, entities, Platform.BINARY_SENSOR, self.entity_key
        )


class IsAsleepCondition(SleeperCondition):
    """Somebody is asleep."""

    entity_key = "asleep"


class IsInBedCondition(SleeperCondition):
    """Somebody is in bed, asleep or not."""

    entity_key = "in_bed"


TRIGGERS: dict[str, type[Trigger]] = {
    "fell_asleep": FellAsleepTrigger,
    "woke_up": WokeUpTrigger,
    "left_bed": LeftBedTrigger,
    "got_up": GotUpTrigger,
    "coughed": CoughedTrigger,
}
CONDITIONS: dict[str, type[Condition]] = {
    "is_asleep": IsAsleepCondition,
    "is_in_bed": IsInBedCondition,
}
