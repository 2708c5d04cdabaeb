// A night in words.
import { capitalised, causeDeed, causePhrase } from "../causes.js";

// A smaller difference from the usual night is within the error of measuring it.
const NOTABLE_S = 15 * 60;
const NOTABLE_GAP_S = 5 * 60;

const isLikely = (cause) => cause?.certainty === "likely";

/** The cause that came first most often, and how often. */
function chiefCause(wakings) {
  const tallies = new Map();
  for (const [cause] of wakings.map(({ causes }) => causes)) {
    if (!cause) continue;
    // Whatever a named thing did, it is one culprit.
    const key = [cause.source, cause.name || [cause.kind, cause.action]].join();
    tallies.set(key, [cause, (tallies.get(key)?.[1] ?? 0) + 1]);
  }
  return [...tallies.values()].sort((a, b) => b[1] - a[1])[0] ?? [];
}

/** The second half of the headline: "The boiler woke you twice." */
export function verdict({ summary, awakenings }, inProgress, words) {
  const wakings = awakenings.filter(({ last }) => inProgress || !last);
  const likely = wakings.filter(({ causes }) => isLikely(causes[0]));
  const [cause, count] = chiefCause(likely.length ? likely : wakings);
  if (cause) {
    const say = likely.length ? words.night.wokeYou : words.night.cameBefore;
    return capitalised(say({ cause: causePhrase(cause, words), count }));
  }
  if (wakings.length)
    return words.night.wokeUnexplained({ count: wakings.length });
  // Nobody can say what happened in a gap, or is still to come.
  const isWhole = !inProgress && summary.gap_s < NOTABLE_GAP_S;
  return isWhole ? words.night.sleptThrough : words.night.noWakingSeen;
}

/** Quieter lines under the headline. */
export function remarks({ summary }, usualSleepS, locale) {
  const { night } = locale.words;
  const lines = [];
  if (summary.gap_s >= NOTABLE_GAP_S) {
    const covered = locale.percent(summary.coverage);
    lines.push(
      night.gap({ duration: locale.duration(summary.gap_s), covered }),
    );
  } else if (usualSleepS != null) {
    const moreS = summary.total_sleep_s - usualSleepS;
    const duration = locale.duration(Math.abs(moreS));
    const isUsual = Math.abs(moreS) < NOTABLE_S;
    lines.push(
      isUsual
        ? night.usual
        : moreS > 0
          ? night.more({ duration })
          : night.less({ duration }),
    );
  }
  if (locale.isAway(summary.start_s))
    lines.push(night.homeTime({ zone: locale.zone }));
  return lines;
}

/** What woke the partner. Their own cough is not "your cough". */
function viaPhrase(via, words) {
  return via.kind === "cough"
    ? words.causes.sound_cough
    : causePhrase(via, words);
}

/** "switched on just before you woke", or "switched on, woke you". */
function deedAndCertainty(cause, locale) {
  const { likely, possible } = locale.words.night;
  const parts = [causeDeed(cause, locale), isLikely(cause) ? likely : possible];
  return parts.filter(Boolean).join(isLikely(cause) ? ", " : " ");
}

/** What a row of the list says under the cause. */
export function wakingDetails(waking, inProgress, locale) {
  const { words } = locale;
  const [cause, ...others] = waking.causes;
  const phrase = (other) => causePhrase(other, words);
  return [
    cause && deedAndCertainty(cause, locale),
    waking.last && !inProgress
      ? words.night.endOfSleep
      : words.night.awakeFor({
          duration: locale.duration(waking.end_s - waking.onset_s),
        }),
    waking.left_bed && !waking.last && words.night.leftBed,
    cause?.via && words.night.via({ cause: viaPhrase(cause.via, words) }),
    others.length &&
      words.night.alsoPossible({ causes: others.map(phrase).join(", ") }),
  ].filter(Boolean);
}
