import { css, html, nothing, svg } from "lit";
import { styleMap } from "lit/directives/style-map.js";

const PROFILE_PX = 44;
// Icon, colour, and height in the profile, which rises with effort.
const ACTIVITIES = {
  lying: ["bed-outline", "room", 0.08],
  sitting: ["seat-outline", "room", 0.16],
  standing: ["human-male", "deep", 0.28],
  other: ["dots-horizontal", "lamp", 0.4],
  walking: ["walk", "breath", 0.55],
  stairs: ["stairs", "awake", 0.7],
  cycling: ["bike", "light", 0.85],
  running: ["run", "heart", 1],
};

function profile(stretches, startS, locale) {
  const endS = stretches.at(-1).end_s;
  const share = (seconds) => `${(100 * seconds) / (endS - startS)}%`;
  return html`<svg width="100%" height=${PROFILE_PX + 18} aria-hidden="true">
    <line x2="100%" y1=${PROFILE_PX} y2=${PROFILE_PX} class="rule" />
    ${stretches.map(({ activity, start_s, end_s }) => {
      const [, colour, effort] = ACTIVITIES[activity];
      return svg`<rect x=${share(start_s - startS)} width=${share(end_s - start_s)}
        y=${PROFILE_PX * (1 - effort)} height=${PROFILE_PX * effort} rx="2"
        fill="var(--${colour})">
        <title>${locale.words.health.activities[activity]}, ${locale.timeRange(start_s, end_s)}</title>
      </rect>`;
    })}
    <text y=${PROFILE_PX + 16}>${locale.time(startS)}</text>
    <text x="100%" y=${PROFILE_PX + 16} text-anchor="end">
      ${locale.time(endS)}
    </text>
  </svg>`;
}

/** The energy of the personal day so far, over time and by activity. */
export function energy(
  { day_started_s, active_kcal, activities, stretches },
  locale,
) {
  const { health } = locale.words;
  const kcal = (value) => locale.amount(value, "kcal");
  const startS = Math.min(
    day_started_s ?? Infinity,
    stretches[0]?.start_s ?? Infinity,
  );
  const row = ({ activity, duration_s, active_kcal }) => {
    const [icon, colour] = ACTIVITIES[activity];
    return html`<li>
      <span class="bubble" style=${styleMap({ "--tint": `var(--${colour})` })}>
        <ha-icon icon="mdi:${icon}"></ha-icon>
      </span>
      ${health.activities[activity]}
      <span class="quiet">${locale.duration(duration_s)}</span>
      <b>${kcal(active_kcal)}</b>
    </li>`;
  };
  return html`<section class="stack">
    <div class="lead">
      <p class="quiet">${health.energy}</p>
      <h2>
        ${
          stretches.length
            ? html`<strong>${kcal(active_kcal)}</strong>
                ${health.since({ time: locale.time(startS) })}`
            : health.noActivity
        }
      </h2>
    </div>
    ${stretches.length ? profile(stretches, startS, locale) : nothing}
    <ul class="activities">
      ${activities.map(row)}
    </ul>
  </section>`;
}

export const energyStyles = css`
  .activities li {
    display: flex;
    align-items: center;
    gap: 10px;
    padding: 4px 0;
  }
  .activities b {
    margin-inline-start: auto;
    font-weight: 500;
  }
`;
