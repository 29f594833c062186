// Opens a page in a headless browser with a new profile. No debugger is attached, as one slows scripts.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { findProgram } from "../programs.js";

/** A new profile would otherwise spend the benchmark's time on calling home. */
const QUIET_CHROMIUM = [
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--disable-quic",
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
];
const QUIET_FIREFOX = {
  "network.dns.disabled": true,
  "network.captive-portal-service.enabled": false,
  "network.connectivity-service.enabled": false,
  "datareporting.policy.dataSubmissionEnabled": false,
  "browser.newtabpage.enabled": false,
  "browser.preonboarding.enabled": false,
};

const BROWSERS = {
  chromium: {
    path: findProgram("chromium", "CHROMIUM"),
    prepare(profile: string): string[] {
      const asRoot = process.getuid?.() === 0 ? ["--no-sandbox"] : [];
      return [`--user-data-dir=${profile}`, "--disable-gpu", ...QUIET_CHROMIUM, ...asRoot];
    },
  },
  firefox: {
    path: findProgram("firefox-esr", "FIREFOX") ?? findProgram("firefox"),
    prepare(profile: string): string[] {
      const lines = Object.entries(QUIET_FIREFOX).map(
        ([name, value]) => `user_pref("${name}", ${value});\n`,
      );
      writeFileSync(join(profile, "user.js"), lines.join(""));
      return ["--no-remote", "--profile", profile];
    },
  },
};

export type BrowserName = keyof typeof BROWSERS;

function pathOf(name: BrowserName): string {
  const { path } = BROWSERS[name];
  if (!path) throw new Error(`${name} is absent: put it on PATH or set ${name.toUpperCase()}`);
  return path;
}

export const versionOf = (name: BrowserName): string =>
  execFileSync(pathOf(name), ["--version"], { encoding: "utf8", stdio: "pipe" }).trim();

/** Keeps `url` open until `result` settles. */
export async function visit<T>(name: BrowserName, url: string, result: Promise<T>): Promise<T> {
  const profile = mkdtempSync(join(tmpdir(), "tabiya-bench-"));
  const args = ["--headless", ...BROWSERS[name].prepare(profile), url];
  const browser = spawn(pathOf(name), args, { stdio: ["ignore", "ignore", "pipe"] });
  // The pipe closes only when the browser's own children, which write to the profile, have gone too.
  browser.stderr.resume();
  const exited = once(browser, "close");
  try {
    const failure = exited.then(([code]) => Promise.reject(new Error(`${name} exited: ${code}`)));
    return await Promise.race([result, failure]);
  } finally {
    browser.kill();
    await exited;
    rmSync(profile, { recursive: true, force: true });
  }
}
