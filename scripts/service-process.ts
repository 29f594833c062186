import { type ChildProcess, spawn } from "node:child_process";
import { createInterface } from "node:readline";
import { TABIYA } from "./programs.js";

/** `tabiya serve` or `tabiya worker` as a process of its own, for tests and benchmarks. */
export class ServiceProcess {
  /** Resolves once it is up, with the URL that it listens on, if any. */
  readonly started: Promise<string>;
  /** Its standard error so far. */
  log = "";
  readonly exited: Promise<number | null>;
  private readonly child: ChildProcess;

  constructor(args: string[], executable = TABIYA) {
    // Whatever database the developer's shell points at is not ours to use.
    const env = { ...process.env, DATABASE_URL: undefined, TABIYA_TOKEN: undefined };
    const child = spawn(process.execPath, [executable, ...args], {
      env,
      stdio: ["ignore", "pipe", "pipe"],
    });
    child.stderr.on("data", (text) => {
      this.log += text;
    });
    this.child = child;
    this.exited = new Promise((resolve) => child.on("close", resolve));
    this.started = new Promise((resolve, reject) => {
      createInterface(child.stdout).once("line", (line) =>
        resolve(/http:\S+/.exec(line)?.[0] ?? ""),
      );
      void this.exited.then(() => reject(new Error(this.log)));
    });
    this.started.catch(() => {});
  }

  signal(signal: NodeJS.Signals): void {
    this.child.kill(signal);
  }

  /** Resolves with the exit code. */
  stop(signal: NodeJS.Signals = "SIGTERM"): Promise<number | null> {
    this.signal(signal);
    return this.exited;
  }
}
