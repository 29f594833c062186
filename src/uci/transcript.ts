import { closeSync, openSync, writeSync } from "node:fs";
import { messageOf } from "../board/errors.js";
import { infoString } from "./format.js";

/** Sends the engine's lines, and copies both sides of the talk to the debug log if there is one. */
export class Transcript {
  private log: number | undefined;

  constructor(private readonly write: (text: string) => void) {}

  send(...lines: string[]): void {
    if (lines.length === 0) return;
    this.write(`${lines.join("\n")}\n`);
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
    if (this.log !== undefined) closeSync(this.log);
    this.log = undefined;
    try {
      if (path !== "") this.log = openSync(path, "a");
    } catch (error) {
      throw new Error(`Cannot open the log ${path}: ${messageOf(error)}`);
    }
  }

  private record(direction: string, line: string): void {
    if (this.log === undefined) return;
    try {
      writeSync(this.log, `${new Date().toISOString()} ${direction} ${line}\n`);
    } catch (error) {
      // A full disk must not cost the game.
      this.logTo("");
      this.tell(`Logging has stopped: ${messageOf(error)}`);
    }
  }
}
