// The library as bundlers take it: cut into files that package.json declares free of side effects,
// so that an app carries only what it imports. From one file, every table built at import would stay.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { compile } from "./bundle.mjs";

const modulesExportedBy = (file) =>
  [...readFileSync(file, "utf8").matchAll(/ from "\.\/(.+)\.js"/g)].map(
    ([, name]) => `src/${name}.ts`,
  );

export async function buildForBundlers(outdir, options) {
  // esbuild cuts between entries, so each exported module is one. Only the cuts are kept.
  const cuts = ["src/index.ts", "src/browser.ts"].flatMap(modulesExportedBy);
  const { outputFiles } = await compile({
    ...options,
    entryPoints: [
      { in: "src/index.ts", out: "index" },
      ...[...new Set(cuts)].map((path, index) => ({ in: path, out: `cut-${index}` })),
    ],
    outdir,
    format: "esm",
    splitting: true,
    write: false,
  });
  mkdirSync(outdir);
  for (const { path, text } of outputFiles.filter(
    ({ path }) => !basename(path).startsWith("cut-"),
  )) {
    // An import of a file for its side effects alone would only earn the app a warning.
    writeFileSync(path, text.replace(/^import ".+";\n/gm, ""));
  }
}
