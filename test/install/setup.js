// Before the install tests: packs the build, installs the tarball in an app, and fetches the tools.
import { execFileSync } from "node:child_process";
import { cpSync, mkdtempSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const HERE = fileURLToPath(new URL(".", import.meta.url));
const QUIETLY = ["--no-audit", "--no-fund", "--prefer-offline"];

const npm = (cwd, ...args) => execFileSync("npm", args, { cwd, encoding: "utf8", stdio: "pipe" });
const modifiedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

function installTools() {
  const tools = join(HERE, "tools");
  const installedAt = modifiedAt(join(tools, "node_modules/.package-lock.json"));
  if (installedAt < modifiedAt(join(tools, "package-lock.json")))
    npm(tools, "ci", "--include=dev", ...QUIETLY);
}

export default function setup({ provide }) {
  installTools();
  const app = mkdtempSync(join(tmpdir(), "tabiya app "));
  const packed = npm(
    join(HERE, "../.."),
    "pack",
    "--silent",
    "--ignore-scripts",
    "--pack-destination",
    app,
  );
  const tarball = join(app, packed.trim().split("\n").at(-1));
  cpSync(join(HERE, "app"), app, { recursive: true });
  writeFileSync(join(app, "package.json"), '{ "type": "module" }');
  npm(app, "install", ...QUIETLY, tarball);
  provide("app", app);
  provide("tarball", tarball);
  return () => rmSync(app, { recursive: true, force: true });
}
