import { css, html } from "lit";

/** The sleep score, as a number inside a ring that fills towards 100. */
export function scoreRing(score, words) {
  return html`<div
    class="score"
    role="img"
    aria-label=${words.night.scoreOf({ score })}
  >
    <svg viewBox="0 0 80 80">
      <linearGradient id="dusk">
        <stop offset="0" stop-color="var(--rem)" />
        <stop offset="1" stop-color="var(--deep)" />
      </linearGradient>
      <circle cx="40" cy="40" r="36.5" stroke="var(--rule)" />
      <circle
        cx="40"
        cy="40"
        r="36.5"
        stroke="url(#dusk)"
        pathLength="100"
        stroke-dasharray="${score} 100"
      />
    </svg>
    <b>${score}</b>
    <span class="quiet">${words.night.score}</span>
  </div>`;
}

export const scoreStyles = css`
  .score {
    position: relative;
    display: grid;
    flex: none;
    place-content: center;
    width: 80px;
    height: 80px;
    text-align: center;
  }
  .score svg {
    position: absolute;
    transform: rotate(-90deg);
  }
  .score circle {
    fill: none;
    stroke-width: 7;
    stroke-linecap: round;
    transition: stroke-dasharray 0.5s;
  }
  .score b {
    font-size: 1.8rem;
    font-weight: 500;
    line-height: 1;
  }
  .score span {
    font-size: 0.78rem;
    line-height: 1.1;
  }
`;
