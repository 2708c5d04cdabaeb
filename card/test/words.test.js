import assert from "node:assert/strict";
import { test } from "node:test";
import texts from "../languages.js";
import { wordsFor } from "../src/words.js";

/** Every key, with the names of its text's placeholders. Plural forms are a language's own. */
function shape(value) {
  if (typeof value !== "object") return `${value}`.match(/(?<=\{)\w+/g)?.sort();
  return Object.fromEntries(
    Object.entries(value)
      .filter(([key]) => key !== "counted")
      .map(([key, text]) => [key, shape(text)]),
  );
}

test("every language has every text, with the same placeholders", () => {
  assert.ok("de" in texts);
  for (const language of Object.values(texts)) {
    assert.deepEqual(shape(language), shape(texts.en));
  }
});

test("a regional language finds its own, and an unknown one English", () => {
  assert.equal(wordsFor("de-CH").views.night, "Nacht");
  assert.equal(wordsFor("xx").views.night, "Night");
});

test("a count takes its language's form", () => {
  const basis = (language, count) => wordsFor(language).trends.basis({ count });
  assert.equal(basis("en", 1), "From 1 night.");
  assert.equal(basis("en", 5), "From 5 nights.");
  assert.equal(basis("de", 1), "Aus einer Nacht.");
});

test("a user's text is not read as a template", () => {
  const duration = "$& {duration}";
  assert.equal(
    wordsFor("en").night.asleep({ duration }),
    `${duration} asleep.`,
  );
});
