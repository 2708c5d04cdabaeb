import { LitElement } from "lit";
import { base } from "../theme.js";
import { choiceStyles } from "./choice.js";
import { figureStyles } from "./figures.js";
import { noticeStyles } from "./notice.js";

/** One tab of the card, for one sleeper. Another sleeper gets a new element. */
export class View extends LitElement {
  static properties = { connection: {}, locale: {}, sleeper: {} };
  static styles = [base, choiceStyles, figureStyles, noticeStyles];

  command(name, fields = {}) {
    return { type: `sleep_radar/${name}`, sleeper: this.sleeper.id, ...fields };
  }

  /** Does something at intervals for as long as the view is on the page. */
  every(intervalMs, action) {
    let timer;
    this.addController({
      hostConnected: () => (timer = setInterval(action, intervalMs)),
      hostDisconnected: () => clearInterval(timer),
    });
  }
}
