// Stands in for `import.meta.url` in CommonJS bundles.
import { pathToFileURL } from "node:url";

export const moduleUrl = /* @__PURE__ */ (() => pathToFileURL(__filename).href)();
