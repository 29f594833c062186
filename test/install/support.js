// The app that setup.js has installed the tarball in, and the tools that users would build it with.
import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { build } from "esbuild";
import { expect, inject } from "vitest";
import { ROOT, tempFolder } from "../support/files.js";

export const APP = inject("app");
export const PACKAGE = join(APP, "node_modules/tabiya");

const TOOLS = join(ROOT, "test/install/tools");
const requireTool = createRequire(join(TOOLS, "package.json"));

export const toolPath = (name) => join(TOOLS, "node_modules/.bin", name);
export const loadVite = () => import(pathToFileURL(requireTool.resolve("vite")).href);

/** Each writes `main.js` to a folder, with no settings but the entry, the output and the platform. */
const BUNDLERS = {
  async esbuild(entry, folder, { isForNode, format }) {
    const { warnings } = await build({
      entryPoints: [entry],
      outfile: join(folder, "main.js"),
      bundle: true,
      minify: true,
      platform: isForNode ? "node" : "browser",
      format,
    });
    expect(warnings).toEqual([]);
  },

  async vite(entry, outDir) {
    const rolldownOptions = { input: entry, output: { entryFileNames: "main.js" } };
    const vite = await loadVite();
    await vite.build({ root: APP, logLevel: "error", build: { outDir, rolldownOptions } });
  },

  async webpack(entry, path, { isForNode }) {
    const target = isForNode ? "node" : "web";
    const settings = { mode: "production", context: APP, entry, target, output: { path } };
    // Minifying takes most of the time, and is tried on the web's bundles.
    const quicker = { optimization: { minimize: !isForNode }, performance: false };
    const stats = await promisify(requireTool("webpack"))({ ...settings, ...quicker });
    expect(stats.toJson("errors-warnings")).toMatchObject({ errors: [], warnings: [] });
  },
};

export const BUNDLER_NAMES = Object.keys(BUNDLERS);

/** Gives a folder that holds the bundle, far from any node_modules. */
export async function bundleApp(bundler, file, options = {}) {
  const folder = tempFolder();
  await BUNDLERS[bundler](join(APP, file), folder, options);
  return folder;
}
