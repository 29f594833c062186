import type { Conversation } from "./speed.js";

/** Drives a worker that speaks UCI, as a site drives stockfish.js. */
export class WorkerClient implements Conversation {
  private readonly worker: Worker;

  constructor(url: string) {
    this.worker = new Worker(url);
  }

  /** Sends the commands, and gives what follows, up to the first line that starts with `prefix`. */
  until(prefix: string, ...commands: string[]): Promise<string[]> {
    const lines: string[] = [];
    for (const command of commands) this.worker.postMessage(command);
    return new Promise((resolve, reject) => {
      this.worker.onerror = ({ message }) => reject(new Error(message ?? "A worker did not load"));
      this.worker.onmessage = ({ data }) => {
        lines.push(data);
        if (data.startsWith(prefix)) resolve(lines);
      };
    });
  }

  ready(...commands: string[]): Promise<string[]> {
    return this.until("readyok", ...commands, "isready");
  }

  search(...commands: string[]): Promise<string[]> {
    return this.until("bestmove", ...commands);
  }

  close(): void {
    this.worker.terminate();
  }
}
