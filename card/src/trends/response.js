import { css, html, nothing, svg } from "lit";

// The engine's moments around an event: from 2 minutes before, every 20 s.
const FIRST_S = -120;
const STEP_S = 20;
const HEIGHT = 100;

/** The share of a suspect's events at which the sleeper was restless, around the event. */
export function response(profile, locale) {
  if (!profile?.length) return nothing;
  const { trends: words } = locale.words;
  const last = profile.length - 1;
  const event = -FIRST_S / STEP_S;
  const peak = Math.max(...profile.slice(event), 0.01);
  const top = Math.max(...profile, peak);
  const line = profile
    .map((share, step) => `${step},${HEIGHT * (1 - share / top)}`)
    .join(" ");
  const before = profile.slice(0, event - 2);
  const said = words.responseSaid({
    before: locale.percent(before.reduce((a, b) => a + b) / before.length),
    after: locale.percent(peak),
  });
  return html`<figure class="response quiet">
    <figcaption>
      <span>${words.response}</span><b>${locale.percent(top)}</b>
    </figcaption>
    <svg
      viewBox="0 0 ${last} ${HEIGHT}"
      preserveAspectRatio="none"
      role="img"
      aria-label=${said}
    >
      ${svg`<polygon points="0,${HEIGHT} ${line} ${last},${HEIGHT}" />
        <polyline points=${line} />
        <line x1=${event} x2=${event} y1="0" y2=${HEIGHT} />`}
    </svg>
    <div class="axis" aria-hidden="true">
      <span>−${locale.duration(-FIRST_S)}</span>
      <span>+${locale.duration(FIRST_S + last * STEP_S)}</span>
    </div>
  </figure>`;
}

export const responseStyles = css`
  figure.response {
    margin: 8px 0;
    font-size: 0.82rem;
  }
  .response figcaption,
  .response .axis {
    display: flex;
    justify-content: space-between;
    gap: 8px;
  }
  .response b {
    flex: none;
    font-weight: 500;
  }
  .response svg {
    width: 100%;
    height: 44px;
    margin: 4px 0 2px;
  }
  .response polygon {
    fill: color-mix(in srgb, var(--awake) 22%, transparent);
  }
  .response polyline,
  .response line {
    fill: none;
    stroke: var(--awake);
    stroke-width: 2;
    stroke-linejoin: round;
    vector-effect: non-scaling-stroke;
  }
  .response line {
    stroke: var(--room);
    stroke-width: 1;
    stroke-dasharray: 3 3;
  }
`;
