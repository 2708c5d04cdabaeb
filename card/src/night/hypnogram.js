import { svg } from "lit";
import { EPOCH_S, runs } from "./geometry.js";

const LABEL_PX = 17;
const ROW_GAP_PX = 5;
// Blocks grow with the chart's width, between these heights.
const BLOCK_PX = { least: 17, most: 26, perWidth: 0.045 };
// A single epoch must stay visible on a phone.
const NARROWEST_PX = 2;
const COLOURS = {
  awake: "var(--awake)",
  rem: "var(--rem)",
  light_sleep: "var(--light)",
  deep_sleep: "var(--deep)",
  asleep: "var(--light)",
};

/** The rows that this night needs: a bed that cannot stage has only two. */
function rowsOf(stretches) {
  const has = (stage) => stretches.some((run) => run.stage === stage);
  const stages = ["rem", "light_sleep", "deep_sleep"];
  if (!stages.some(has)) return ["awake", "asleep"];
  return ["awake", ...stages, ...(has("asleep") ? ["asleep"] : [])];
}

/** One labelled row for each stage. Returns the layers, their height and the gaps. */
export function hypnogram(stages, { x, width, top, locale }) {
  const { least, most, perWidth } = BLOCK_PX;
  const blockPx = Math.round(Math.min(most, Math.max(least, perWidth * width)));
  const rowPx = LABEL_PX + blockPx + ROW_GAP_PX;
  const stretches = runs(stages);
  const rows = rowsOf(stretches);
  const rowOf = (stage) => (stage === "out_of_bed" ? "awake" : stage);
  const y = (stage) => top + rows.indexOf(rowOf(stage)) * rowPx + LABEL_PX;

  const links = stretches.slice(1).map(({ stage, from }, index) => {
    const before = stretches[index].stage;
    if (stage === "unknown" || before === "unknown") return "";
    return `M${x(from)},${y(before) + blockPx / 2}V${y(stage) + blockPx / 2}`;
  });
  const blocks = stretches
    .filter(({ stage }) => stage !== "unknown")
    .map(({ stage, from, to }) => {
      const span = Math.max(NARROWEST_PX, x(to) - x(from));
      const isOut = stage === "out_of_bed";
      return svg`<rect x=${x(from)} y=${y(stage)} width=${span} height=${blockPx}
        rx=${Math.min(4, span / 2)} fill=${isOut ? "var(--paper)" : COLOURS[stage]}
        stroke=${isOut ? COLOURS.awake : "none"} />`;
    });
  const totalS = (row) =>
    stretches
      .filter(({ stage }) => stage === row)
      .reduce((sum, { from, to }) => sum + (to - from) * EPOCH_S, 0);

  return {
    height: rows.length * rowPx,
    gaps: stretches.filter(({ stage }) => stage === "unknown"),
    marks: svg`
      ${rows.map(
        (row) => svg`<rect y=${y(row)} width=${width} height=${blockPx} rx="4"
          fill=${COLOURS[row]} opacity="0.07" />`,
      )}
      <path d=${links.join("")} stroke="var(--light)" opacity="0.28" />
      ${blocks}`,
    labels: rows.map(
      (
        row,
      ) => svg`<text class="label" y=${y(row) - 5}>${locale.words.stages[row]}
        <tspan class="value" dx="3">${locale.duration(totalS(row))}</tspan></text>`,
    ),
  };
}
