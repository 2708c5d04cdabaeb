import assert from "node:assert/strict";
import { test } from "node:test";
import { actionFields, formsFor } from "../src/edit/forms.js";
import { reading } from "../src/live/sensors.js";
import { localeFor, plain, seconds } from "./helpers.js";

const locale = localeFor({ zone: "Asia/Kolkata" });
const start_s = seconds("2026-11-01T18:00Z");
const summary = {
  start_s,
  end_s: start_s + 28800,
  latency_s: 600,
  exposures: [],
};
const shown = { night: { summary, awakenings: [] }, neighbours: [] };
const offered = (...given) => Object.keys(formsFor(...given, locale, start_s));

test("only the edits that are possible are offered", () => {
  const always = ["move_start", "move_end", "mark_awake", "mark_asleep", "add"];
  assert.deepEqual(offered({ night: null }, null), ["add"]);
  assert.deepEqual(offered(shown, null), always);
  assert.deepEqual(offered(shown, { may_edit: false }), [...always, "give"]);
  assert.equal(offered(shown, { may_edit: true }).at(-1), "swap");
});

test("times are offered on the home's clock", () => {
  const [start] = formsFor(shown, null, locale, start_s).move_start;
  assert.equal(start.value, "2026-11-01T23:30");
});

test("a chosen cause goes into the field for its sort", () => {
  assert.deepEqual(actionFields({ cause: "light" }), { cause: "light" });
  assert.deepEqual(actionFields({ cause: "light.hall" }), {
    cause_entity_id: "light.hall",
  });
  assert.deepEqual(actionFields({ cause: "own_words", cause_name: "Cat" }), {
    cause_name: "Cat",
  });
});

test("a sensor's reading is a word, or a number with its unit", () => {
  const read = (role, value, more) =>
    plain(reading({ role, value, ...more }, locale));
  assert.equal(read("presence", 0), "Empty");
  assert.equal(read("movement", 1, { is_binary: true }), "Moving");
  assert.equal(read("movement", 12), "12");
  assert.equal(read("load", 81.25, { unit: "kg" }), "81.3 kg");
  assert.equal(read("heart_rate", null), "–");
});
