import { execFileSync } from "node:child_process";
import { closeSync, copyFileSync, openSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT, tempFolder } from "../support/files.js";
import { skip } from "../support/needs.js";
import { tabiya } from "../support/processes.js";

const SCRIPT = "bench 8\nsetoption name Threads value 2\ngo depth 8\n";
const benchNodes = (output) => /^(\d+) nodes \d+ nps/m.exec(output)[1];

test.for([
  ["linux", "tabiya-linux-x64", []],
  ["windows", "tabiya-windows-x64.exe", ["wine"]],
])(
  "the %s executable stands alone and searches the same tree",
  ([target, file, runner], context) => {
    if (process.platform !== "linux" || process.arch !== "x64")
      skip(context, "this needs x64 Linux");
    if (target === "windows" && !process.env.TABIYA_TEST_WINE)
      skip(context, "set TABIYA_TEST_WINE=1 to run it under Wine");
    execFileSync(process.execPath, ["scripts/package.mjs", target], { cwd: ROOT, stdio: "pipe" });
    const cwd = tempFolder();
    copyFileSync(join(ROOT, "release", file), join(cwd, file));
    // Files, since Node under Wine cannot use a Unix pipe.
    writeFileSync(join(cwd, "in"), SCRIPT);
    const stdio = [
      openSync(join(cwd, "in")),
      openSync(join(cwd, "out"), "w"),
      openSync(join(cwd, "err"), "w"),
    ];
    const [program, ...args] = [...runner, join(cwd, file)];
    // Wine 8 calls itself Windows 7, which Node would refuse.
    execFileSync(program, args, {
      cwd,
      stdio,
      env: { ...process.env, NODE_SKIP_PLATFORM_CHECK: "1" },
    });
    stdio.forEach(closeSync);
    const output = readFileSync(join(cwd, "out"), "utf8");
    expect(benchNodes(output)).toBe(benchNodes(tabiya(["bench", "8"]).stdout));
    expect(output).toMatch(/\nbestmove [a-h]/);
  },
);
