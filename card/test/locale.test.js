import assert from "node:assert/strict";
import { test } from "node:test";
import { localeFor, plain, seconds } from "./helpers.js";

test("times are the home's, in the user's clock format", () => {
  const instant = seconds("2026-07-01T21:05Z");
  const paris = (options) => localeFor({ zone: "Europe/Paris", ...options });
  assert.equal(paris().time(instant), "23:05");
  assert.equal(plain(paris({ language: "en-US" }).time(instant)), "11:05 PM");
  assert.equal(
    paris({ language: "en-US", clock: "24" }).time(instant),
    "23:05",
  );
  assert.equal(plain(paris({ clock: "12" }).time(instant)), "11:05 pm");
});

test("the wall clock follows zones that are behind, or half an hour off", () => {
  const instant = seconds("2026-01-01T00:00Z");
  const offsetH = (zone) =>
    (localeFor({ zone }).wall(instant) - instant) / 3600;
  const zones = ["UTC", "Asia/Kolkata", "America/St_Johns"];
  assert.deepEqual(zones.map(offsetH), [0, 5.5, -3.5]);
});

test("durations round to the minute without reaching 60", () => {
  const durations = [0, 30, 59.6, 3599, 25920, 25500];
  assert.deepEqual(
    durations.map((each) => plain(localeFor().duration(each))),
    ["0 min", "30 s", "1 min", "1 h", "7 h 12", "7 h 05"],
  );
});

test("units and numbers are the user's", () => {
  const us = localeFor({ imperial: true });
  assert.equal(plain(us.temperature(20)), "68.0 °F");
  assert.equal(plain(us.temperatureChange(2)), "3.6 °F");
  assert.equal(plain(us.distance(0.61)), "2.0 ft");
  assert.equal(
    plain(localeFor({ language: "de" }).temperature(19.5)),
    "19,5 °C",
  );
  assert.equal(localeFor({ numbers: "decimal_comma" }).number(1.5, 1), "1,5");
});
