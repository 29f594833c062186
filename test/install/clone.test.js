import { join } from "node:path";
import { expect, test } from "vitest";
import { expectWorkingInstall, run, snapshot } from "./from-source.js";

test("npm start on a fresh clone keeps piped input, and that clone's tarball installs", async () => {
  const clone = snapshot();
  expect(run(clone, "npm", ["start", "--silent"], "uci\ngo depth 3\n")).toMatch(
    /^id name Tabiya[\s\S]*\nbestmove /,
  );
  const tarball = run(clone, "npm", ["pack", "--silent"]).trim().split("\n").at(-1);
  await expectWorkingInstall(join(clone, tarball));
});
