// The page: a folder, dist/web, that any static host can serve.
import { createHash } from "node:crypto";
import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { compile, embedThread, FOR_WEB } from "./bundle.mjs";

const FOLDER = "dist/web";
const PIECE_ART = "node_modules/cm-chessboard/assets/pieces/standard.svg";

const read = (file) => readFileSync(file, "utf8");

const compileForPage = (options) =>
  compile({ ...FOR_WEB, outdir: FOLDER, minify: true, ...options });

/** The art goes inside the page with its notice, since a page opened from disk may not fetch it. */
function makeHtml() {
  const art = read(PIECE_ART).replace(/<\?xml.*?\?>/, "");
  return read("src/web/index.html").replace("<!-- piece art -->", () => art);
}

/** Ours, the art's, and that of each package that the bundle took code from. */
function makeLicences({ inputs }) {
  const packageOf = (file) => /node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(file)?.[1] ?? [];
  const packages = [...new Set(Object.keys(inputs).flatMap(packageOf))].sort();
  const sections = [
    ["Tabiya", read("LICENSE")],
    ["Art and data", read("src/web/credits.txt")],
    ...packages.map((name) => [name, read(`node_modules/${name}/LICENSE`)]),
  ];
  return sections.map(([title, text]) => `== ${title} ==\n\n${text.trim()}\n`).join("\n\n");
}

/** Its text changes with any file's, which is how browsers learn of a new build. */
function buildServiceWorker() {
  const files = readdirSync(FOLDER).filter((file) => file !== "offline.js");
  const hash = createHash("sha256");
  for (const file of files) hash.update(readFileSync(`${FOLDER}/${file}`));
  const build = { id: hash.digest("hex").slice(0, 16), files };
  return compileForPage({
    entryPoints: ["src/web/offline.ts"],
    define: { BUILD: JSON.stringify(build) },
  });
}

/** `searchThread` is the code of the engine's worker, which the page carries inside it. */
export async function buildPage(searchThread) {
  const { metafile } = await compileForPage({
    entryPoints: ["src/web/page.tsx", "src/web/page.css"],
    banner: { js: "/*! Tabiya. For its licence and those of its parts, see LICENSES.txt. */" },
    plugins: [embedThread(searchThread)],
    metafile: true,
  });
  for (const file of ["icon.svg", "manifest.webmanifest"])
    cpSync(`src/web/${file}`, `${FOLDER}/${file}`);
  writeFileSync(`${FOLDER}/index.html`, makeHtml());
  writeFileSync(`${FOLDER}/LICENSES.txt`, makeLicences(metafile));
  await buildServiceWorker();
}
