import { pathToFileURL } from "node:url";
import { test } from "vitest";
import { expectWorkingInstall, snapshot } from "./from-source.js";

test("it installs from a git URL", async () => {
  await expectWorkingInstall(`git+${pathToFileURL(snapshot())}`);
});
