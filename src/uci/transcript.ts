import { platform } from "#platform";
import { messageOf } from "../board/errors.js";
import type { Log } from "../platform/platform.js";
import { infoString } from "./format.js";

/** Sends the engine's lines, and copies both sides of the talk to the debug log if there is one. */
export class Transcript {
  private log: Log | undefined;

  constructor(private readonly write: (lines: string[]) => void) {}

  send(...lines: string[]): void {
    if (lines.length === 0) return;
    this.write(lines);
    for (const line of lines) this.record("<<", line);
  }

  tell(message: string): void {
    this.send(infoString(message));
  }

  received(line: string): void {
    this.record(">>", line);
  }

  /** Appends to `path` from now on; "" ends logging. */
  logTo(path: string): void {
    this.log?.close();
    this.log = undefined;
    try {
      if (path !== "") this.log = platform.openLog(path);
    } catch (error) {
      throw new Error(`Cannot open the log ${path}: ${messageOf(error)}`);
    }
  }

  private record(direction: string, line: string): void {
    try {
      this.log?.append(`${new Date().toISOString()} ${direction} ${line}\n`);
    } catch (error) {
      // A full disk must not cost the game.
      this.logTo("");
      this.tell(`Logging has stopped: ${messageOf(error)}`);
    }
  }
}
