import { wordsFor } from "./words.js";

export const DAY_S = 86400;
const FEET_PER_METRE = 3.28084;
const NO_BREAK = "\u00a0";

// The number formats of Home Assistant's profile page, each as a locale that has it.
const NUMBER_LOCALES = {
  comma_decimal: "en-US",
  decimal_comma: "de",
  space_comma: "fr",
  quote_decimal: "de-CH",
  none: "en-US",
};

/**
 * Words, numbers, units and times as this user wants them.
 *
 * Times are those of the home, wherever the browser is: that is where the night
 * was slept, and what Assist says.
 */
export class Locale {
  constructor({ locale, config }) {
    const { language, number_format: numbers, time_format: clock } = locale;
    const dates = (tag, options) =>
      new Intl.DateTimeFormat(tag, { timeZone: config.time_zone, ...options });
    const clockTag = clock === "system" ? undefined : language;
    const hour12 =
      { 12: true, 24: false }[clock] ??
      dates(clockTag, { hour: "numeric" }).resolvedOptions().hour12;
    const hourCycle = hour12 ? "h12" : "h23";
    const time = { hour: hour12 ? "numeric" : "2-digit", minute: "2-digit" };

    this.language = language;
    this.words = wordsFor(language);
    this.zone = config.time_zone;
    this.fahrenheit = config.unit_system.temperature === "°F";
    this.feet = config.unit_system.length === "mi";
    this.numberTag =
      numbers === "system" ? undefined : (NUMBER_LOCALES[numbers] ?? language);
    this.grouping = numbers !== "none";
    this.formats = {
      time: dates(language, { ...time, hourCycle }),
      clock: dates(language, { ...time, hourCycle, timeZone: "UTC" }),
      hour: dates(language, {
        ...(hour12 ? { hour: "numeric" } : time),
        hourCycle,
        timeZone: "UTC",
      }),
      day: dates(language, {
        weekday: "short",
        day: "numeric",
        month: "short",
      }),
      date: dates(language, {
        day: "numeric",
        month: "short",
        timeZone: "UTC",
      }),
      weekday: dates(language, { weekday: "short", timeZone: "UTC" }),
      offset: dates("en-US", { timeZoneName: "longOffset" }),
    };
  }

  time(timeS) {
    return this.formats.time.format(timeS * 1000);
  }

  timeRange(startS, endS) {
    return `${this.time(startS)} – ${this.time(endS)}`;
  }

  dayRange(startS, endS) {
    return this.formats.day.formatRange(startS * 1000, endS * 1000);
  }

  /** An instant as seconds on the home's wall clock, for the four formats below. */
  wall(timeS) {
    const name = this.formats.offset.format(timeS * 1000);
    const [, sign, hours, minutes] = name.match(/GMT([+-])(\d+):(\d+)/) ?? [];
    return timeS + (sign ? `${sign}1` * (hours * 3600 + minutes * 60) : 0);
  }

  clock(wallS) {
    return this.formats.clock.format(wallS * 1000);
  }

  hour(wallS) {
    return this.formats.hour.format(wallS * 1000);
  }

  date(wallS) {
    return this.formats.date.format(wallS * 1000);
  }

  weekday(wallS) {
    return this.formats.weekday.format(wallS * 1000);
  }

  /** Whether the browser's own clock showed another time at this instant. */
  isAway(timeS) {
    const browserOffsetS = -60 * new Date(timeS * 1000).getTimezoneOffset();
    return Math.round(this.wall(timeS) - timeS) !== browserOffsetS;
  }

  number(value, digits = 0) {
    return value.toLocaleString(this.numberTag, {
      minimumFractionDigits: digits,
      maximumFractionDigits: digits,
      useGrouping: this.grouping,
    });
  }

  amount(value, unit, digits = 0) {
    return this.number(value, digits) + NO_BREAK + unit;
  }

  percent(share) {
    return this.words.percent({ number: this.number(100 * share) });
  }

  /** "7 h 12", "8 h", "45 min" or "30 s". */
  duration(seconds) {
    if (seconds > 0 && seconds < 59.5) return this.amount(seconds, "s");
    const total = Math.round(seconds / 60);
    const [hours, minutes] = [Math.floor(total / 60), total % 60];
    if (!hours) return this.amount(minutes, "min");
    const rest = minutes ? NO_BREAK + String(minutes).padStart(2, "0") : "";
    return this.amount(hours, "h") + rest;
  }

  temperature(celsius) {
    return this.temperatureChange(celsius + (this.fahrenheit ? 32 / 1.8 : 0));
  }

  temperatureChange(celsius) {
    return this.fahrenheit
      ? this.amount(celsius * 1.8, "°F", 1)
      : this.amount(celsius, "°C", 1);
  }

  /** How many of the user's units of distance make a metre. */
  get perMetre() {
    return this.feet ? FEET_PER_METRE : 1;
  }

  distance(metres, digits = 1) {
    return this.amount(metres * this.perMetre, this.feet ? "ft" : "m", digits);
  }
}
