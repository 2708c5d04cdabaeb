// What each edit asks for, and the action's fields that come of the answers.
import { causeLabel } from "../causes.js";

const MINUTE_S = 60;
const HOUR_S = 3600;
const KINDS = "sound light temperature motion partner cough door climate".split(
  " ",
);
export const OWN_WORDS = "own_words";

/** An instant as the action reads it, whatever the time zone. */
export const instant = (timeS) => new Date(timeS * 1000).toISOString();

/** A moment that names a night and neither of its neighbours. */
export const middleOf = ({ start_s, end_s }) => (start_s + end_s) / 2;

/** A time on the home's clock, which is also how the action reads one without a zone. */
const time = (name, timeS, locale) => ({
  name,
  type: "datetime-local",
  value: instant(locale.wall(timeS)).slice(0, 16),
});

function stretch(startS, lengthS, locale) {
  return [time("start", startS, locale), time("end", startS + lengthS, locale)];
}

function wakings(found, locale) {
  const options = found.map(({ onset_s, causes }) => [
    instant(onset_s),
    `${locale.time(onset_s)} · ${causeLabel(causes[0], locale.words)}`,
  ]);
  return options.length && { name: "waking", options };
}

/** The devices that acted in this night, then the kinds of cause that need no device. */
function causes({ awakenings, summary }, words) {
  const seen = [...awakenings.flatMap((w) => w.causes), ...summary.exposures];
  const devices = new Map(
    seen
      .filter(({ source, name }) => name && /^\w+\.\w+$/.test(source))
      .map(({ source, name }) => [source, name]),
  );
  const options = [
    ...[...devices].sort((a, b) => a[1].localeCompare(b[1])),
    ...KINDS.map((kind) => [kind, causeLabel({ kind }, words)]),
    [OWN_WORDS, words.edit.ownWords],
  ];
  return { name: "cause", options };
}

/** The edits that are possible for what the card shows, each with its fields. */
export function formsFor({ night, neighbours }, partner, locale, nowS) {
  const { words } = locale;
  const add = stretch(nowS - 2 * HOUR_S, HOUR_S, locale);
  if (!night) return { add };
  const { summary, awakenings } = night;
  const first = awakenings.find(({ last }) => !last);
  const awake = first
    ? [first.onset_s, first.end_s - first.onset_s + MINUTE_S]
    : [summary.start_s, Math.max(summary.latency_s, MINUTE_S)];
  const blamed = wakings(
    awakenings.filter((waking) => waking.causes.length),
    locale,
  );
  const any = wakings(awakenings, locale);
  const others = neighbours.map((other) => [
    instant(middleOf(other)),
    `${locale.dayRange(other.end_s, other.end_s)} · ${locale.timeRange(other.start_s, other.end_s)}`,
  ]);
  const forms = {
    move_start: [time("start", summary.start_s, locale)],
    move_end: [time("end", summary.end_s, locale)],
    mark_awake: stretch(middleOf(summary), 15 * MINUTE_S, locale),
    mark_asleep: stretch(...awake, locale),
    reject_cause: blamed && [blamed],
    name_cause: any && [any, causes(night, words)],
    join: others.length && [{ name: "other", options: others }],
    add,
    give: partner && [],
    swap: partner?.may_edit && [],
  };
  return Object.fromEntries(Object.entries(forms).filter(([, form]) => form));
}

/** One list offers devices, kinds and own words, for which the action has three fields. */
export function actionFields({ cause, ...answers }) {
  if (!cause || cause === OWN_WORDS) return answers;
  const field = cause.includes(".") ? "cause_entity_id" : "cause";
  return { ...answers, [field]: cause };
}
