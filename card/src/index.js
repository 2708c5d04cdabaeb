// Home Assistant swaps the registry of custom elements while it starts, and an element
// defined before that is lost. So nothing else is evaluated until its root exists.
const ROOTS = ["home-assistant", "hc-main"];

Promise.race(ROOTS.map((root) => customElements.whenDefined(root))).then(() => {
  // After an update, an open page can be handed a second copy.
  if (!customElements.get("sleep-radar-card")) import("./register.js");
});
