import { css, html } from "lit";
import { keyed } from "lit/directives/keyed.js";

export const WAVE_S = 30;
// Without a floor to the scale, a still chest would be blown up into noise.
const SMALLEST_SWING_MM = 1;

/** Unbroken stretches of `[seconds before the end, millimetres]`. */
function stretchesOf(seconds, endS) {
  const stretches = [];
  let nextS;
  for (const { time_s, chest_mm } of seconds) {
    if (!chest_mm.length || time_s < endS - WAVE_S - 1) continue;
    if (time_s !== nextS) stretches.push([]);
    const agoS = (index) => endS - time_s - index / chest_mm.length;
    stretches.at(-1).push(...chest_mm.map((mm, index) => [agoS(index), mm]));
    nextS = time_s + 1;
  }
  return stretches;
}

/** The chest's movement. Each new second slides in from the right. */
export function wave(seconds, words) {
  const endS = seconds.at(-1)?.time_s + 1;
  const stretches = stretchesOf(seconds, endS);
  if (!stretches.length) {
    return html`<p class="wave empty quiet">${words.live.noWave}</p>`;
  }
  const levels = stretches.flat().map(([, mm]) => mm);
  const [low, high] = [Math.min(...levels), Math.max(...levels)];
  const swing = Math.max(SMALLEST_SWING_MM, high - low);
  const point = ([agoS, mm]) =>
    `${WAVE_S - agoS},${50 - (76 * (mm - (low + high) / 2)) / swing}`;
  const lines = stretches.map((points) => `M${points.map(point).join("L")}`);
  return html`<div class="wave" role="img" aria-label=${words.live.wave}>
    ${keyed(
      endS,
      html`<svg viewBox="0 0 ${WAVE_S} 100" preserveAspectRatio="none">
        <path d=${lines.join("")} />
      </svg>`,
    )}
  </div>`;
}

export const waveStyles = css`
  .wave {
    overflow: hidden;
    height: 104px;
  }
  .wave:not(.empty) {
    mask-image: linear-gradient(to right, transparent, #000 30%);
  }
  .wave.empty {
    display: grid;
    place-items: center;
    padding: 0 16px;
    border-radius: 14px;
    background: var(--well);
    text-align: center;
  }
  .wave svg {
    width: 100%;
    height: 100%;
    animation: slide 1s linear;
  }
  .wave path {
    fill: none;
    stroke: var(--breath);
    stroke-width: 2.5;
    stroke-linecap: round;
    stroke-linejoin: round;
    vector-effect: non-scaling-stroke;
  }
  @keyframes slide {
    from {
      transform: translateX(${100 / WAVE_S}%);
    }
  }
`;
