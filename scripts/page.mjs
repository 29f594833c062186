import { cpSync } from "node:fs";
import { build } from "esbuild";

const SPRITES = [
  "pieces/standard.svg",
  "extensions/arrows/arrows.svg",
  "extensions/markers/markers.svg",
];

/** The analysis page, with everything that it loads. */
export async function buildPage() {
  await build({
    entryPoints: ["src/web/page.ts", "src/web/page.css"],
    outdir: "dist/web",
    bundle: true,
    minify: true,
    target: "es2022",
    banner: { js: "/*! Includes cm-chessboard, © Stefan Haack, under the MIT licence. */" },
    logLevel: "warning",
  });
  for (const file of ["index.html", "icon.svg"]) cpSync(`src/web/${file}`, `dist/web/${file}`);
  for (const sprite of SPRITES)
    cpSync(`node_modules/cm-chessboard/assets/${sprite}`, `dist/web/assets/${sprite}`);
  cpSync("node_modules/cm-chessboard/LICENSE", "dist/web/assets/LICENSE");
}
