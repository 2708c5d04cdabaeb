import { SleepRadarCard } from "./card.js";
import { SleepRadarPanel } from "./panel.js";
import { pageWords } from "./words.js";

const TYPE = "sleep-radar-card";

/** Offers the card to somebody who picks one of a sleeper's entities. */
function getEntitySuggestion(hass, entityId) {
  const entity = hass.entities[entityId];
  if (entity?.platform !== "sleep_radar") return null;
  const isSleeper = hass.devices[entity.device_id]?.via_device_id;
  const sleeper = isSleeper ? { sleeper: entity.device_id } : {};
  return { config: { type: `custom:${TYPE}`, ...sleeper } };
}

customElements.define(TYPE, SleepRadarCard);
customElements.define("sleep-radar-panel", SleepRadarPanel);
(window.customCards ??= []).push({
  type: TYPE,
  name: "Sleep Radar",
  get description() {
    return pageWords().editor.description;
  },
  preview: true,
  getEntitySuggestion,
});
