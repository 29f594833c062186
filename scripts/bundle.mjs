import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";

/** `import bytes from "file" with { type: "gzip" }`. Packed before base64, a file stays small. */
const gzipImports = {
  name: "gzip-imports",
  setup: ({ onLoad }) =>
    onLoad({ filter: /\.nnue$/ }, ({ path, with: { type } }) =>
      type === "gzip" ? { contents: gzipSync(readFileSync(path)), loader: "binary" } : undefined,
    ),
};

/** Makes a search thread's code the value of a JavaScript expression. */
export const threadFrom = (expression) => ({
  name: "thread-from",
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^#search-thread$/ }, ({ path }) => ({ path, namespace: "embedded" }));
    onLoad({ filter: /^/, namespace: "embedded" }, () => ({
      contents: `export const source = ${expression};`,
    }));
  },
});

/** Puts a search thread's code inside a bundle, which then needs no file beside it. */
export const embedThread = (source) => threadFrom(JSON.stringify(source));

/** Leaves a search thread's code in the file at `path`, for an app's bundler to take. */
export const linkThread = (path) => ({
  name: "link-thread",
  setup: ({ onResolve }) =>
    onResolve({ filter: /^#search-thread$/ }, () => ({ path, external: true })),
});

/** What every bundle has in common, whatever its platform and format. */
export function compile({ plugins = [], ...options }) {
  return build({
    bundle: true,
    minifySyntax: true,
    loader: { ".nnue": "binary" },
    plugins: [gzipImports, ...plugins],
    logLevel: "warning",
    ...options,
  });
}

export const FOR_NODE = { platform: "node", target: "node20", packages: "external" };
export const FOR_WEB = { platform: "browser", target: "es2022" };

/**
 * Bundles for Node as CommonJS. V8 treats a CommonJS bundle's tables as constants and an ES module
 * bundle's as variables, which halves the speed of the search.
 */
export function bundle(options) {
  return compile({
    ...FOR_NODE,
    format: "cjs",
    outExtension: { ".js": ".cjs" },
    inject: ["scripts/module-url.mjs"],
    external: ["#search-thread"],
    ...options,
    define: { "import.meta.url": "moduleUrl", ...options.define },
  });
}
