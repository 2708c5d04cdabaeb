import assert from "node:assert/strict";
import { test } from "node:test";
import { verdict, wakingDetails } from "../src/night/story.js";
import { conditionSentence } from "../src/trends/conditions.js";
import { changeFigures, isoDate } from "../src/trends/disturber-changes.js";
import { wordsFor } from "../src/words.js";
import { localeFor, plain } from "./helpers.js";

const boiler = { source: "climate.boiler", kind: "climate", name: "Boiler" };
const dog = { source: "node:sound", kind: "sound", name: "", action: "dog" };
const woke = (cause, certainty) => ({
  onset_s: 0,
  end_s: 180,
  causes: [{ ...cause, certainty }],
});
const said = (...awakenings) =>
  verdict({ summary: { gap_s: 0 }, awakenings }, false, wordsFor("en"));

test("only a likely cause is said to have woken you", () => {
  const [sure, maybe] = [woke(boiler, "likely"), woke(boiler, "possible")];
  assert.equal(said(maybe, maybe), "You woke twice just after the boiler.");
  assert.equal(said(maybe, sure), "The boiler woke you once.");
  const barked = woke(dog, "possible");
  assert.equal(said(barked, barked, sure), "The boiler woke you once.");
  const details = (waking) => wakingDetails(waking, false, localeFor())[0];
  assert.equal(details(sure), "woke you");
  assert.equal(details(maybe), "just before you woke");
});

test("a condition is given in the user's unit", () => {
  const cool = {
    quantity: "temperature",
    low: 15,
    high: 20,
    minutes_gained: 12,
  };
  assert.equal(
    plain(conditionSentence(cool, localeFor({ imperial: true }))),
    "Temperature between 59.0 °F and 68.0 °F: about 12 min less awake.",
  );
});

test("a change shows no rates until there is a verdict", () => {
  const outcome = {
    change: { source: "climate.boiler" },
    verdict: "cannot_tell_yet",
    nights_before: 14,
    nights_after: 0,
    wakings_per_week_before: 6,
    wakings_per_week_after: null,
  };
  assert.equal(
    changeFigures(outcome, localeFor()),
    "14 nights before, 0 since.",
  );
  const helped = { ...outcome, verdict: "helped", wakings_per_week_after: 0 };
  assert.match(changeFigures(helped, localeFor()), /6\.0 before, 0\.0 since/);
  assert.equal(
    isoDate(Date.UTC(2026, 10, 2, 12) / 1000, localeFor()),
    "2026-11-02",
  );
});
