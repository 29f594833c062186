// The package as users get it, in folders outside the checkout whose paths have spaces.
import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, existsSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished } from "vitest";
import { ServiceProcess } from "../../scripts/service-process.js";
import { examplesIn } from "../support/examples.js";
import { ROOT, tempFolder } from "../support/files.js";
import { Api, MATE_IN_TWO } from "../support/service.js";

export const run = (cwd, program, args, input = "") =>
  execFileSync(program, args, { cwd, input, encoding: "utf8", stdio: "pipe" });

/** A repository with the working tree as its one commit. */
export function snapshot() {
  const folder = tempFolder();
  const files = run(ROOT, "git", ["ls-files", "-co", "--exclude-standard"]).trim().split("\n");
  for (const file of files.filter((file) => existsSync(join(ROOT, file))))
    cpSync(join(ROOT, file), join(folder, file));
  run(folder, "git", ["init", "-q"]);
  run(folder, "git", ["add", "."]);
  run(folder, "git", [
    "-c",
    "user.name=test",
    "-c",
    "user.email=test@example.invalid",
    "commit",
    "-qm",
    "Snapshot",
  ]);
  return folder;
}

export async function expectWorkingInstall(source) {
  const app = tempFolder();
  writeFileSync(join(app, "package.json"), '{ "type": "module" }');
  run(app, "npm", ["install", "--no-audit", "--no-fund", "--prefer-offline", source]);
  const home = join(app, "node_modules/tabiya");
  expect(readdirSync(home).filter((name) => name !== "node_modules")).toEqual([
    "LICENSE",
    "README.md",
    "dist",
    "package.json",
  ]);
  expect(run(app, join(app, "node_modules/.bin/tabiya"), [], "go depth 5\n")).toMatch(
    /\nbestmove [a-h]/,
  );

  const service = new ServiceProcess(
    ["serve", "--port", "0", "--data", join(app, "data")],
    join(home, "dist/tabiya.cjs"),
  );
  onTestFinished(() => service.stop());
  const url = await service.started;
  expect(await (await fetch(url)).text()).toContain("<title>Tabiya");
  expect((await fetch(`${url}/page.js`)).status).toBe(200);
  expect(await new Api(url).analyze({ fen: MATE_IN_TWO })).toMatchObject([{ mate_score: -2 }]);
  await service.stop();

  for (const example of examplesIn("README.md"))
    run(app, process.execPath, ["--input-type=module"], example);
  writeFileSync(
    join(app, "typed.ts"),
    `import { type Analysis, Chess, Engine } from "tabiya";
    export const analysis: Analysis = await new Engine().analyze({ fen: new Chess().fen(), depth: 1 });
    // @ts-expect-error
    new Chess().get("z9");`,
  );
  const tsc = [
    join(ROOT, "node_modules/typescript/bin/tsc"),
    "--noEmit",
    "--strict",
    "--module",
    "nodenext",
    "--target",
    "es2022",
    "typed.ts",
  ];
  expect(spawnSync(process.execPath, tsc, { cwd: app, encoding: "utf8" })).toMatchObject({
    stdout: "",
    status: 0,
  });
}
