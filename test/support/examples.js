import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./files.js";

/** The `js` blocks of a page, as modules in which each `expression; // => value` is an assertion. */
export function examplesIn(page) {
  const blocks = [...readFileSync(join(ROOT, page), "utf8").matchAll(/```js\n([\s\S]*?)```/g)];
  return blocks.map(
    ([, code]) =>
      `import assert from "node:assert";\n${code.replace(/^(\s*)(.+); \/\/ => (.+)$/gm, "$1assert.deepStrictEqual($2, $3);")}`,
  );
}
