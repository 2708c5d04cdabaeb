import { css, html, nothing } from "lit";

/** What the bed takes a sensor to say. */
export function reading({ role, value, unit, is_binary }, locale) {
  const { words } = locale;
  if (value == null) return "–";
  const rate = { heart_rate: words.bpm, breathing_rate: words.perMinute }[role];
  // Many sensors say 0 when they have no reading.
  if (rate) return value ? locale.amount(value, rate) : "–";
  if (role === "distance") return locale.distance(value);
  const says = words.sensors.says[role];
  if (says && (role !== "movement" || is_binary))
    return says[Number(value > 0)];
  return locale.amount(value, unit ?? "", value % 1 ? 1 : 0).trim();
}

function row(sensor, locale) {
  const words = locale.words.sensors;
  const { name, role, trust } = sensor;
  const isTrusted = trust === "trusted";
  const purpose = words.roles[role] ?? words.roles.other;
  return html`<li class=${isTrusted ? "" : "distrusted"}>
    <ha-icon
      icon="mdi:${isTrusted ? "check-circle-outline" : "alert-outline"}"
    ></ha-icon>
    <p>
      ${name ?? purpose}
      <span class="quiet">
        ${name ? `${purpose} · ` : nothing}${words.trust[trust]}
      </span>
    </p>
    <b>${reading(sensor, locale)}</b>
  </li>`;
}

/** Each sensor, what it says and whether it is believed: why the state is what it is. */
export function sensors(found, locale) {
  if (!found?.length) return nothing;
  return html`<section class="sensors">
    <h3>${locale.words.sensors.title}</h3>
    <ul>
      ${found.map((sensor) => row(sensor, locale))}
    </ul>
  </section>`;
}

export const sensorStyles = css`
  .sensors h3 {
    margin-bottom: 2px;
  }
  .sensors li {
    display: flex;
    align-items: center;
    gap: 12px;
    padding: 8px 0;
  }
  .sensors li + li {
    border-top: 1px solid var(--rule);
  }
  .sensors ha-icon {
    color: var(--good);
  }
  .sensors .distrusted ha-icon {
    color: var(--bad);
  }
  .sensors p {
    display: grid;
    flex: 1;
  }
  .sensors b {
    max-width: 45%;
    font-weight: 500;
    text-align: end;
  }
  .sensors .distrusted b {
    color: var(--quiet);
    font-weight: 400;
  }
`;
