// Bundles the card into the folder given, with the licences of what went into it.
import { readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { build } from "esbuild";
import languages from "./languages.js";

const NOTICE = "THIRD_PARTY_LICENSES.txt";
const folder = process.argv[2];

const inlineLanguages = {
  name: "languages",
  setup: ({ onLoad }) =>
    onLoad({ filter: /card[/\\]languages\.js$/ }, () => ({
      contents: JSON.stringify(languages),
      loader: "json",
    })),
};

const { metafile } = await build({
  entryPoints: ["src/index.js"],
  outfile: join(folder, "sleep-radar-card.js"),
  bundle: true,
  minify: true,
  format: "esm",
  target: "es2021",
  legalComments: "none",
  banner: {
    js: `// Sleep Radar card (MIT), built from card/ by scripts/build-card. See ${NOTICE}.`,
  },
  plugins: [inlineLanguages],
  metafile: true,
});

const packages = Object.keys(metafile.inputs).flatMap(
  (path) => path.match(/^node_modules\/(@[^/]+\/)?[^/]+/)?.[0] ?? [],
);
const notices = [];
for (const path of [...new Set(packages)].sort()) {
  const { name, version } = JSON.parse(await readFile(`${path}/package.json`));
  const licence = await readFile(`${path}/LICENSE`, "utf8");
  notices.push(`${name} ${version}\n\n${licence.trim()}\n`);
}
await writeFile(
  join(folder, NOTICE),
  ["sleep-radar-card.js contains these packages.\n", ...notices].join(
    `\n${"-".repeat(79)}\n`,
  ),
);
