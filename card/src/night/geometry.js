// The arithmetic behind the night chart, apart from any drawing.

export const EPOCH_S = 30;
const HOUR_S = 3600;
// Every time zone is a whole number of these from UTC.
const QUARTER_S = 900;
const TICK_STEPS_S = [1, 2, 4, 8, 12, 16, 24, 48, 96].map((n) => n * QUARTER_S);
const SHOWN = { n1: "light_sleep", n2: "light_sleep", n3: "deep_sleep" };

/** The stage that users see, with N1 and N2 together as light sleep. */
export function shown(stage) {
  return SHOWN[stage] ?? stage;
}

/** Stretches of one shown stage, as `{stage, from, to}` in epochs. */
export function runs(stages) {
  const found = [];
  stages.map(shown).forEach((stage, epoch) => {
    if (found.at(-1)?.stage === stage) found.at(-1).to = epoch + 1;
    else found.push({ stage, from: epoch, to: epoch + 1 });
  });
  return found;
}

/** Unbroken stretches of `[epoch, value]` points, with `size` epochs to a point. */
export function segments(values, size, combine) {
  const found = [];
  let current;
  for (let from = 0; from < values.length; from += size) {
    const known = values.slice(from, from + size).filter((v) => v != null);
    if (!known.length) {
      current = undefined;
      continue;
    }
    if (!current) found.push((current = []));
    const middle = (from + Math.min(from + size, values.length)) / 2;
    current.push([middle, combine(known)]);
  }
  return found;
}

export const highest = (values) => Math.max(...values);
export const mean = (values) => values.reduce((a, b) => a + b) / values.length;

/** Groups sorted items so that each group starts `spacing` or more after the last. */
export function clusters(items, position, spacing) {
  const groups = [];
  for (const item of items) {
    const last = groups.at(-1);
    if (last && position(item) - position(last[0]) < spacing) last.push(item);
    else groups.push([item]);
  }
  return groups;
}

/** At most `limit` instants that are round on the wall clock, even if it changes. */
export function ticks(startS, endS, limit, locale) {
  const stepS =
    TICK_STEPS_S.find((step) => (endS - startS) / step <= limit) ?? 24 * HOUR_S;
  const found = [];
  const firstS = Math.ceil(startS / QUARTER_S) * QUARTER_S;
  for (let timeS = firstS; timeS <= endS; timeS += QUARTER_S) {
    const wallS = locale.wall(timeS);
    const isClear = !found.length || timeS - found.at(-1).timeS > stepS / 2;
    if (wallS % stepS !== 0 || !isClear) continue;
    const label = stepS < HOUR_S ? locale.clock(wallS) : locale.hour(wallS);
    found.push({ timeS, label });
  }
  return found;
}
