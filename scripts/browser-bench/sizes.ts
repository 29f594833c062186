import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { ratio, whole } from "../bench/measure.js";
import { TABIYA } from "../programs.js";
import { LITE_ENGINE, stockfishFile } from "../stockfish.js";

const DIST = dirname(TABIYA);

const sizeOfFile = (path: string): number => gzipSync(readFileSync(path)).length;

/** The gzipped bytes of a minified app that imports `names` and nothing else. */
function sizeOfApp(names: string): number {
  const contents = `import { ${names} } from "tabiya"; console.log(${names});`;
  const { outputFiles } = buildSync({
    stdin: { contents, resolveDir: DIST },
    bundle: true,
    minify: true,
    write: false,
  });
  return gzipSync(outputFiles[0].contents).length;
}

export function sizes(): void {
  const liteFiles = [LITE_ENGINE, LITE_ENGINE.replace(/js$/, "wasm")];
  const lite = liteFiles.reduce((sum, file) => sum + sizeOfFile(stockfishFile(file)), 0);
  const engines = {
    "an app with Engine": sizeOfApp("Engine"),
    "dist/browser.js": sizeOfFile(join(DIST, "browser.js")),
    "dist/tabiya.js": sizeOfFile(join(DIST, "tabiya.js")),
  };
  console.log("Bytes, gzipped");
  console.log(`  an app with Chess alone: ${whole(sizeOfApp("Chess"))}`);
  for (const [name, bytes] of Object.entries(engines))
    console.log(`  ${name}: ${whole(bytes)}, ${ratio(bytes, lite)} Stockfish Lite`);
  console.log(`  the network in each: ${whole(sizeOfFile(join(DIST, "../src/eval/tabiya.nnue")))}`);
  console.log(`  Stockfish Lite: ${whole(lite)}`);
}
