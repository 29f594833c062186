import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { createInterface } from "node:readline";

/** Drives any UCI engine through pipes, for benchmarks and tests. */
export class UciClient {
  readonly process: ChildProcessWithoutNullStreams;
  /** Resolves with the exit code. */
  readonly exited: Promise<number | null>;
  private readonly lines: AsyncIterator<string>;

  constructor([program, ...args]: string[], env: NodeJS.ProcessEnv = {}) {
    this.process = spawn(program, args, { env: { ...process.env, ...env } });
    this.exited = new Promise((resolve) => this.process.on("close", resolve));
    this.process.stdin.on("error", () => {});
    this.process.stderr.pipe(process.stderr);
    this.lines = createInterface(this.process.stdout)[Symbol.asyncIterator]();
  }

  /** All the commands go in one write. */
  send(...commands: string[]): void {
    this.process.stdin.write(`${commands.join("\n")}\n`);
  }

  /** The lines not yet read, up to and including the first that starts with `prefix`. */
  async until(prefix: string): Promise<string[]> {
    const lines: string[] = [];
    for (let next = await this.lines.next(); !next.done; next = await this.lines.next()) {
      lines.push(next.value);
      if (next.value.startsWith(prefix)) return lines;
    }
    throw new Error(`The engine ended without "${prefix}" after:\n${lines.slice(-5).join("\n")}`);
  }

  ready(...commands: string[]): Promise<string[]> {
    this.send(...commands, "isready");
    return this.until("readyok");
  }

  search(...commands: string[]): Promise<string[]> {
    this.send(...commands);
    return this.until("bestmove");
  }

  async close(): Promise<void> {
    this.process.kill();
    await this.exited;
  }
}

/** The number after `field` in the last line that has one. */
export function lastNumber(lines: string[], field: string): number {
  const pattern = new RegExp(`\\b${field} (-?\\d+)`);
  return Number(pattern.exec(lines.findLast((line) => pattern.test(line)) ?? "")?.[1]);
}
