import { css, html, nothing, svg } from "lit";

// The radar's reach for a couple. The scale grows if somebody is seen beyond it.
const SHORTEST_SCALE_M = 2;
// Shares of the width that hold the sensor at the left and the last label at the right.
const [LEFT, RIGHT] = [9, 94];
const BEAM_Y = 62;
const LONGEST_NAME = 14;

/** How far from the radar each sleeper is seen. It cannot tell directions. */
export function placement(seen, zoneM, locale) {
  const farthestM = Math.max(
    SHORTEST_SCALE_M,
    zoneM?.[1] ?? 0,
    ...seen.map(({ distance_m }) => distance_m + 0.2),
  );
  const share = (metres) => LEFT + ((RIGHT - LEFT) * metres) / farthestM;
  const x = (metres) => `${share(metres)}%`;
  const stepM = (locale.feet ? 2 : 0.5) / locale.perMetre;
  const count = Math.floor(farthestM / stepM);
  const marks = Array.from(
    { length: count },
    (_, index) => (index + 1) * stepM,
  );
  const said = seen.map((s) => `${s.name} ${locale.distance(s.distance_m, 2)}`);
  const label = said.join(", ") || locale.words.live.signal[0];

  return html`<div class="placement" role="img" aria-label=${label}>
    <span class="bubble"><ha-icon icon="mdi:radar"></ha-icon></span>
    <svg width="100%" height="116">
      ${
        zoneM
          ? svg`<rect x=${x(zoneM[0])} y=${BEAM_Y - 20} height="40" rx="10"
            width="${share(zoneM[1]) - share(zoneM[0])}%" class="zone" />`
          : nothing
      }
      <line
        x1=${x(0)}
        x2=${x(farthestM)}
        y1=${BEAM_Y}
        y2=${BEAM_Y}
        class="beam"
      />
      ${marks.map(
        (metres) => svg`
          <line x1=${x(metres)} x2=${x(metres)} y1="88" y2="93" stroke="var(--quiet)" />
          <text x=${x(metres)} y="108">${locale.distance(metres, locale.feet ? 0 : 1)}</text>`,
      )}
      ${seen.map(({ name, distance_m, selected }) => {
        const at = x(distance_m);
        const letters = [...name];
        const short =
          letters.length > LONGEST_NAME
            ? `${letters.slice(0, LONGEST_NAME - 1).join("")}…`
            : name;
        return svg`<g class=${selected ? "selected" : ""}>
          <circle cx=${at} cy=${BEAM_Y} r="15" class="halo" />
          <circle cx=${at} cy=${BEAM_Y} r="7" class="body" />
          <text x=${at} y="17" class="value">${short}</text>
          <text x=${at} y="33">${locale.distance(distance_m, 2)}</text>
        </g>`;
      })}
    </svg>
  </div>`;
}

export const placementStyles = css`
  .placement {
    position: relative;
  }
  .placement .bubble {
    --tint: var(--light);
    position: absolute;
    top: ${BEAM_Y - 18}px;
  }
  .placement text {
    text-anchor: middle;
  }
  .zone {
    fill: var(--light);
    opacity: 0.1;
  }
  .beam {
    stroke: var(--light);
    stroke-dasharray: 1 5;
    stroke-linecap: round;
    stroke-width: 2;
  }
  .halo {
    fill: none;
  }
  .body {
    fill: var(--paper);
    stroke: var(--light);
    stroke-width: 2;
  }
  .selected .halo {
    fill: var(--light);
    opacity: 0.25;
  }
  .selected .body {
    fill: var(--light);
  }
`;
