import { pageWords } from "./words.js";

export const VIEWS = ["night", "trends", "live", "health"];

/** Throws a message for Home Assistant's error card if the YAML is wrong. */
export function checkConfig({ sleeper, view }) {
  if (sleeper != null && typeof sleeper !== "string") {
    throw new Error(pageWords().editor.badSleeper);
  }
  if (view != null && !VIEWS.includes(view)) {
    throw new Error(pageWords().editor.badView({ views: VIEWS.join(", ") }));
  }
}

/** The visual editor, which Home Assistant draws with its own controls. */
export function configForm() {
  const words = pageWords();
  const options = VIEWS.map((value) => ({ value, label: words.views[value] }));
  const filter = ["Sleeper", "Sleeper (simulated)"].map((model) => ({
    integration: "sleep_radar",
    model,
  }));
  return {
    schema: [
      { name: "sleeper", selector: { device: { filter } } },
      { name: "view", selector: { select: { mode: "dropdown", options } } },
    ],
    computeLabel: ({ name }) => words.editor.labels[name],
    computeHelper: ({ name }) => words.editor.helpers[name],
    assertConfig: checkConfig,
  };
}
