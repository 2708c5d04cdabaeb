import assert from "node:assert/strict";
import { test } from "node:test";
import {
  clusters,
  highest,
  runs,
  segments,
  ticks,
} from "../src/night/geometry.js";
import { daysOf } from "../src/trends/days.js";
import { localeFor, seconds } from "./helpers.js";

test("N1 and N2 make one stretch of light sleep", () => {
  assert.deepEqual(runs(["n1", "n2", "unknown"]), [
    { stage: "light_sleep", from: 0, to: 2 },
    { stage: "unknown", from: 2, to: 3 },
  ]);
});

test("a curve breaks at a gap and keeps its peaks", () => {
  const drawn = segments([1, 9, null, null, 2, null], 2, highest);
  assert.deepEqual(drawn, [[[1, 9]], [[5, 2]]]);
});

test("markers that would overlap share one", () => {
  const groups = clusters([0, 10, 27, 28, 90], (x) => x, 28);
  assert.deepEqual(groups, [[0, 10, 27], [28], [90]]);
});

test("the axis shows the repeated hour when the clocks go back", () => {
  const [from, to] = ["2026-10-24T22:30Z", "2026-10-25T02:30Z"].map(seconds);
  const found = ticks(from, to, 5, localeFor({ zone: "Europe/Berlin" }));
  assert.deepEqual(
    found.map(({ label }) => label),
    ["01:00", "02:00", "02:00", "03:00"],
  );
});

test("nights that end around midnight keep a column each, and a missed one is empty", () => {
  const night = (woke) => {
    const woke_s = seconds(woke);
    const start_s = woke_s - 8 * 3600;
    return {
      start_s,
      fell_asleep_s: start_s,
      woke_s,
      total_sleep_s: 1,
      coughs: null,
    };
  };
  const nights = [
    "2026-03-02T00:10Z",
    "2026-03-02T23:50Z",
    "2026-03-05T00:05Z",
  ];
  const slots = daysOf(
    {
      nights: nights.map(night),
      trends: { wake_time_of_day_s: 100 },
      now_s: seconds("2026-03-05T12:00Z"),
    },
    localeFor(),
  );
  assert.deepEqual(
    slots.map(({ sleepS }) => sleepS),
    [null, null, null, 1, 1, null, 1],
  );
});
