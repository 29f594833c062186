import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";

export interface TeacherLine {
  /** Centipawns for the side to move; a mate is `MATE_SCORE` or its negative. */
  score: number;
  pv: string[];
}

export interface TeacherOptions {
  command: string;
  lines: number;
  depth: number;
}

export const MATE_SCORE = 30_000;

/** The number after `label` in an `info` line, or NaN. */
function numberAfter(line: string, label: string): number {
  const at = line.indexOf(label);
  return at < 0 ? Number.NaN : Number.parseInt(line.slice(at + label.length), 10);
}

function scoreOf(line: string): number {
  const centipawns = numberAfter(line, " score cp ");
  if (!Number.isNaN(centipawns)) return centipawns;
  return Math.sign(numberAfter(line, " score mate ")) * MATE_SCORE;
}

/** Several times faster than `split`, which leaves JavaScript for every call. */
function wordsFrom(line: string, start: number): string[] {
  const words: string[] = [];
  for (let from = start, at = start; at <= line.length; at++) {
    if (at < line.length && line[at] > " ") continue;
    if (at > from) words.push(line.slice(from, at));
    from = at + 1;
  }
  return words;
}

/** Any UCI engine, asked for its best lines in one position after another. */
export class UciTeacher {
  /** Settles when the engine is ready, with whether it can be sent searches ahead of time. */
  readonly ready: Promise<{ queuesCommands: boolean }>;
  /** Rejects if the engine cannot start or exits. */
  readonly failed: Promise<never>;
  private readonly process: ChildProcessWithoutNullStreams;
  private readonly waiting: ((lines: TeacherLine[]) => void)[] = [];
  private lines: TeacherLine[] = [];
  private name = "";
  private onReady = () => {};

  constructor(private readonly options: TeacherOptions) {
    const [program, ...args] = options.command.split(" ");
    this.process = spawn(program, args);
    this.failed = new Promise((_, reject) => {
      const fail = (why: string) => reject(new Error(`The teacher "${options.command}" ${why}`));
      this.process.on("error", (error) => fail(`did not start: ${error.message}`));
      this.process.on("exit", (code, signal) => fail(`exited with ${signal ?? code}`));
    });
    this.failed.catch(() => {});
    this.process.stdin.on("error", () => {});
    this.ready = new Promise((resolve) => {
      // UCI does not promise it, but Stockfish finishes one search before it starts the next.
      this.onReady = () => resolve({ queuesCommands: this.name.startsWith("Stockfish") });
    });
    let partial = "";
    this.process.stdout.setEncoding("latin1").on("data", (chunk: string) => {
      const lines = (partial + chunk).split("\n");
      partial = lines.pop() as string;
      for (const line of lines) this.read(line);
    });
    const settings = { UCI_Chess960: true, Hash: 2, MultiPV: options.lines };
    const commands = Object.entries(settings).map(([k, v]) => `setoption name ${k} value ${v}\n`);
    this.process.stdin.write(`uci\n${commands.join("")}isready\n`);
  }

  analyze(fen: string): Promise<TeacherLine[]> {
    const { stdin } = this.process;
    if (!stdin.writableCorked) {
      stdin.cork();
      setImmediate(() => stdin.uncork());
    }
    stdin.write(`position fen ${fen}\ngo depth ${this.options.depth}\n`);
    return new Promise((resolve) => this.waiting.push(resolve));
  }

  close(): void {
    this.process.kill();
  }

  private read(line: string): void {
    const pvAt = line.indexOf(" pv ");
    if (pvAt >= 0) {
      const score = scoreOf(line);
      const rank = numberAfter(line, " multipv ") || 1;
      if (!Number.isNaN(score)) this.lines[rank - 1] = { score, pv: wordsFrom(line, pvAt + 4) };
    } else if (line.startsWith("bestmove")) {
      this.waiting.shift()?.(this.lines);
      this.lines = [];
    } else if (line.startsWith("id name ")) this.name = line.slice("id name ".length);
    else if (line.startsWith("readyok")) this.onReady();
  }
}
