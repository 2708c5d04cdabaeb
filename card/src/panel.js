import { LitElement, css, html } from "lit";
import { ref } from "lit/directives/ref.js";
import { wordsFor } from "./words.js";

const configure = (card) => card?.setConfig({});

/** The sidebar's page: the card under a bar like Home Assistant's own. */
export class SleepRadarPanel extends LitElement {
  static properties = { hass: {}, narrow: {} };

  render() {
    const { hass, narrow } = this;
    if (!hass) return html``;
    return html`<header>
        <ha-menu-button .hass=${hass} .narrow=${narrow}></ha-menu-button>
        <h1>${wordsFor(hass.locale.language).title}</h1>
      </header>
      <main>
        <sleep-radar-card ${ref(configure)} .hass=${hass}></sleep-radar-card>
      </main>`;
  }

  static styles = css`
    :host {
      display: block;
      min-height: 100vh;
      background: var(--primary-background-color);
    }
    header {
      position: sticky;
      top: 0;
      z-index: 2;
      display: flex;
      align-items: center;
      box-sizing: border-box;
      height: var(--header-height, 56px);
      padding: 0 12px;
      border-bottom: var(--app-header-border-bottom);
      background: var(--app-header-background-color);
      color: var(--app-header-text-color);
    }
    h1 {
      margin: 0 12px;
      font-size: 20px;
      font-weight: 400;
    }
    main {
      max-width: 1280px;
      margin: 0 auto;
      padding: clamp(8px, 2vw, 24px);
    }
  `;
}
