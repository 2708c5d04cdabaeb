import { svg } from "lit";
import { EPOCH_S, highest, mean, segments } from "./geometry.js";

const LABEL_PX = 23;
const CURVE_PX = 22;
const TICKS_PX = 9;
// Means are smoothed more than peaks, whose timing matters.
const PX_PER_MEAN = 4;
const PX_PER_PEAK = 2;

// `span` is the least range that fills a lane, so that noise does not look like news.
// Sound and light keep their peaks, which is what wakes people.
const CURVES = {
  heart_bpm: {
    colour: "var(--heart)",
    span: 12,
    text: (value, locale) => locale.amount(value, locale.words.bpm),
  },
  breaths_per_min: {
    colour: "var(--breath)",
    span: 5,
    text: (value, locale) => locale.amount(value, locale.words.perMinute, 1),
  },
  sound_db: {
    colour: "var(--room)",
    span: 20,
    peaks: true,
    text: (value, locale) => locale.amount(value, "dB"),
  },
  light_lx: {
    colour: "var(--lamp)",
    span: 3,
    peaks: true,
    scale: (lux) => Math.log1p(Math.max(0, lux)),
    text: (value, locale) => locale.amount(value, "lx"),
  },
  temperature_c: {
    colour: "var(--awake)",
    span: 2,
    text: (value, locale) => locale.temperature(value),
  },
};

/** `typical` is the night's own figure, the one that sensors and Assist give too. */
function curve(key, values, typical, locale) {
  const { colour, span, peaks, text, scale = (value) => value } = CURVES[key];
  const known = values.filter((value) => value != null);
  if (!known.length) return [];
  const draw = ({ x, width, top }) => {
    const size = Math.ceil(
      (values.length * (peaks ? PX_PER_PEAK : PX_PER_MEAN)) / width,
    );
    const parts = segments(values, size, peaks ? highest : mean);
    const levels = parts.flat().map(([, value]) => scale(value));
    const [low, high] = [Math.min(...levels), Math.max(...levels)];
    const range = Math.max(span, high - low);
    const floor = peaks ? low : (low + high - range) / 2;
    const bottom = top + CURVE_PX;
    const y = (value) =>
      bottom - 1 - ((scale(value) - floor) / range) * (CURVE_PX - 2);
    return parts.map((points) => {
      const line = points
        .map(([at, v]) => `${x(at)},${y(v).toFixed(1)}`)
        .join("L");
      const base = `V${bottom}H${x(points[0][0])}Z`;
      return svg`<path d="M${line}${base}" fill=${colour} opacity="0.1" />
        <path class="curve" d="M${line}h0" stroke=${colour} />`;
    });
  };
  return {
    key,
    height: CURVE_PX,
    summary: peaks
      ? locale.words.night.upTo({ level: text(highest(known), locale) })
      : `${locale.words.night.mean} ${text(typical ?? mean(known), locale)}`,
    at: (epoch) => (values[epoch] == null ? "–" : text(values[epoch], locale)),
    draw,
  };
}

/** A lane of things that happened, from an amount for each epoch. */
function tally(key, amounts, colour, summary, text) {
  if (!amounts.some(Boolean)) return [];
  const draw = ({ x, width, top }) => {
    const bar = Math.max(1.5, x(1));
    const bars = amounts.map((amount, epoch) =>
      amount ? `M${x(epoch)},${top}h${bar}v${TICKS_PX}h${-bar}Z` : "",
    );
    return svg`<rect y=${top} width=${width} height=${TICKS_PX} rx="2" fill="var(--well)" />
      <path d=${bars.join("")} fill=${colour} />`;
  };
  return {
    key,
    height: TICKS_PX,
    summary,
    at: (e) => text(amounts[e] ?? 0),
    draw,
  };
}

/** The lanes for which this night has data. */
export function lanesOf({ summary, timeline, coughs, pauses }, locale) {
  const counted = (key, events, colour) => {
    const counts = timeline.stages.map(() => 0);
    for (const { start_s } of events) {
      const epoch = Math.floor((start_s - summary.start_s) / EPOCH_S);
      if (epoch in counts) counts[epoch] += 1;
    }
    const text = (count) => locale.number(count);
    return tally(key, counts, colour, text(events.length), text);
  };
  const level = (key) => curve(key, timeline[key], summary[key], locale);
  const time = (seconds) => locale.duration(seconds);
  const snored = time(summary.snoring_s ?? 0);
  return [
    level("heart_bpm"),
    level("breaths_per_min"),
    counted("pauses", pauses, "var(--breath)"),
    tally("snoring_s", timeline.snoring_s, "var(--deep)", snored, time),
    counted("coughs", coughs, "var(--heart)"),
    level("sound_db"),
    level("light_lx"),
    level("temperature_c"),
  ].flat();
}

/** Stacks lanes from `top` down. Each gets its drawing and its label's baseline. */
export function stackLanes(lanes, frame) {
  let top = frame.top;
  const placed = lanes.map((lane) => {
    const labelY = top + LABEL_PX - 5;
    const marks = lane.draw({ ...frame, top: top + LABEL_PX });
    top += LABEL_PX + lane.height;
    return { ...lane, labelY, marks };
  });
  return { lanes: placed, bottom: top };
}
