import { css, html, nothing } from "lit";

/** Fills a view that has nothing to show, and says why. */
export function notice(icon, [title, text], action = nothing) {
  return html`<div class="notice" role="status">
    <span class="bubble"><ha-icon icon=${icon}></ha-icon></span>
    <h3>${title}</h3>
    <p class="quiet">${text}</p>
    ${action}
  </div>`;
}

export function failure(words, error, retry) {
  if (error.code === "unauthorized") {
    return notice("mdi:lock-outline", words.notices.forbidden);
  }
  const action = retry
    ? html`<button @click=${retry}>${words.retry}</button>`
    : nothing;
  return notice("mdi:alert-circle-outline", words.notices.failed, action);
}

export function loading(words) {
  return html`<div class="notice quiet" role="status">${words.loading}</div>`;
}

export const noticeStyles = css`
  .notice {
    display: grid;
    place-content: center;
    justify-items: center;
    min-height: 220px;
    padding: 16px;
    text-align: center;
  }
  .notice .bubble {
    --tint: var(--light);
    width: 56px;
    height: 56px;
    margin-bottom: 14px;
  }
  .notice ha-icon {
    --mdc-icon-size: 28px;
  }
  .notice h3 {
    margin-bottom: 4px;
    font-size: 1.15rem;
  }
  .notice p {
    max-width: 22em;
  }
  .notice button {
    margin-top: 12px;
    background: var(--well);
  }
`;
