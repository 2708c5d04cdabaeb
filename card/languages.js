// The card's texts: every card*.json of each of the integration's languages, merged.
// The build puts the result in place of this module.
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const ROOT = fileURLToPath(
  new URL("../custom_components/sleep_radar/languages", import.meta.url),
);

const isGroup = (value) => value?.constructor === Object;

function merge(texts, more) {
  for (const [key, value] of Object.entries(more)) {
    texts[key] = isGroup(value) ? merge(texts[key] ?? {}, value) : value;
  }
  return texts;
}

const languages = {};
for (const path of readdirSync(ROOT, { recursive: true }).sort()) {
  const [, code] = path.match(/^([^/\\]+)[/\\]card[^/\\]*\.json$/) ?? [];
  if (!code) continue;
  const texts = JSON.parse(readFileSync(join(ROOT, path)));
  merge((languages[code] ??= {}), texts);
}

export default languages;
