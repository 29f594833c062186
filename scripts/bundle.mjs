import { build } from "esbuild";

/**
 * Bundles for Node as CommonJS. V8 treats a CommonJS bundle's tables as constants and an ES module
 * bundle's as variables, which halves the speed of the search.
 */
export function bundle(options) {
  return build({
    bundle: true,
    platform: "node",
    target: "node20",
    format: "cjs",
    packages: "external",
    minifySyntax: true,
    outExtension: { ".js": ".cjs" },
    loader: { ".nnue": "binary" },
    inject: ["scripts/module-url.mjs"],
    logLevel: "warning",
    ...options,
    define: { "import.meta.url": "moduleUrl", ...options.define },
  });
}
