import { Locale } from "../src/locale.js";

export function localeFor({
  language = "en-GB",
  zone = "UTC",
  clock = "language",
  numbers = "language",
  imperial = false,
} = {}) {
  const unit_system = imperial
    ? { temperature: "°F", length: "mi" }
    : { temperature: "°C", length: "km" };
  return new Locale({
    locale: { language, time_format: clock, number_format: numbers },
    config: { time_zone: zone, unit_system },
  });
}

export const seconds = (instant) => Date.parse(instant) / 1000;

/** With ordinary spaces in place of the narrow and unbreakable ones. */
export const plain = (text) => text.replace(/\s/g, " ");
