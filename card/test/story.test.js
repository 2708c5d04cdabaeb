import assert from "node:assert/strict";
import { test } from "node:test";
import { verdict, wakingDetails } from "../src/night/story.js";
import { wordsFor } from "../src/words.js";
import { localeFor, plain } from "./helpers.js";

const boiler = {
  source: "climate.boiler",
  kind: "climate",
  name: "Boiler",
  certainty: "likely",
};
const dog = {
  source: "node:sound",
  kind: "sound",
  name: "",
  action: "dog",
  certainty: "likely",
};
const woke = (...causes) => ({ onset_s: 0, end_s: 180, causes, last: false });
const said = (awakenings, { language = "en", gap_s = 0 } = {}) =>
  verdict({ summary: { gap_s }, awakenings }, false, wordsFor(language));

test("the headline names the most frequent cause", () => {
  const night = [woke(dog), woke(boiler), woke(), woke(boiler, dog)];
  assert.equal(said(night), "The boiler woke you twice.");
  assert.equal(
    said(night, { language: "de" }),
    "„Boiler“ hat dich zweimal geweckt.",
  );
  assert.equal(said([woke(dog)]), "A dog woke you once.");
  assert.equal(
    said([woke({ ...boiler, name: "TV" })]),
    "The TV woke you once.",
  );
});

test("the headline claims no more than was seen", () => {
  assert.equal(said([woke()]), "You woke once, with no clear cause.");
  assert.equal(said([{ ...woke(dog), last: true }]), "You slept through.");
  assert.equal(said([], { gap_s: 5400 }), "No waking was seen.");
});

test("a waking's details keep chains, rivals and the user's units", () => {
  const details = (waking) =>
    plain(
      wakingDetails(waking, false, localeFor({ imperial: true })).join(", "),
    );
  const warmer = {
    kind: "temperature",
    name: "Air",
    action: "rose",
    change: 2,
  };
  const partner = { kind: "partner", action: "moved", via: { kind: "cough" } };
  assert.equal(
    details(woke(warmer, dog)),
    "+3.6 °F just before you woke, awake 3 min, or perhaps a dog",
  );
  assert.equal(
    details(woke(partner)),
    "just before you woke, awake 3 min, after a cough",
  );
});
