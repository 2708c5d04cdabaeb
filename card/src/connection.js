// While Home Assistant starts, its websocket is open before our commands exist.
const RETRY_MS = 3000;

/** Runs one websocket command at a time for an element, and drops stale answers. */
export class Query {
  value;
  error;
  #key;

  constructor(host) {
    this.host = host;
  }

  /** Asks again only if the message or the revision has changed. */
  async load(connection, message, revision) {
    const key = JSON.stringify([message, revision]);
    if (key === this.#key) return;
    this.#key = key;
    let value, error;
    try {
      value = await connection.sendMessagePromise(message);
    } catch (failure) {
      error = failure;
    }
    if (key !== this.#key) return;
    // An unchanged answer keeps its identity, so that charts keep their cursor.
    if (JSON.stringify(value) !== JSON.stringify(this.value))
      this.value = value;
    this.error = error;
    this.host.requestUpdate();
  }

  retry() {
    this.#key = undefined;
    this.host.requestUpdate();
  }
}

/** Keeps one subscription alive while its element is on the page, across restarts. */
export class Subscription {
  error;
  #connection;
  #message;
  #attempt;
  #timer;

  constructor(host, onEvent) {
    this.host = host;
    this.onEvent = onEvent;
    host.addController(this);
  }

  follow(connection, message) {
    const same = JSON.stringify(message) === JSON.stringify(this.#message);
    if (!this.host.isConnected || (same && connection === this.#connection))
      return;
    this.hostDisconnected();
    this.#connection = connection;
    this.#message = message;
    connection.addEventListener("ready", this.#open);
    this.#open();
  }

  hostConnected() {
    this.host.requestUpdate();
  }

  hostDisconnected() {
    clearTimeout(this.#timer);
    this.#connection?.removeEventListener("ready", this.#open);
    // Unsubscribing fails if the socket has closed, which has the same effect.
    this.#attempt?.then((unsubscribe) => unsubscribe()).catch(() => {});
    this.#connection = this.#message = this.#attempt = undefined;
  }

  #open = () => {
    clearTimeout(this.#timer);
    const attempt = this.#connection.subscribeMessage(
      (event) => {
        if (attempt !== this.#attempt) return;
        this.error = undefined;
        this.onEvent(event);
        this.host.requestUpdate();
      },
      { ...this.#message },
      { resubscribe: false },
    );
    this.#attempt = attempt;
    attempt.catch((error) => {
      if (attempt !== this.#attempt) return;
      this.error = error;
      this.#timer = setTimeout(this.#open, RETRY_MS);
      this.host.requestUpdate();
    });
  };
}
