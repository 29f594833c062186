import { type ChildProcess, fork } from "node:child_process";
import { once } from "node:events";
import { createRequire } from "node:module";

/**
 * Asks the person at the terminal. readline-sync blocks its whole process, signal handlers too, so
 * each question is put from a process of its own, and this one stays free to save the game.
 */
export class Terminal {
  private readonly asker = createRequire(import.meta.url).resolve("#dist/commands/question.cjs");
  private child: ChildProcess | undefined;

  /** The answer, or undefined after Ctrl-C, Ctrl-D or `withdraw`. */
  async ask(question: string): Promise<string | undefined> {
    let answer: string | undefined;
    this.child = fork(this.asker, [question], { execArgv: [] });
    this.child.once("message", (message) => {
      answer = String(message);
    });
    await once(this.child, "close");
    if (answer === undefined) console.log();
    return answer;
  }

  /** Takes back the question that is open, if one is. */
  withdraw(): void {
    this.child?.kill();
  }
}
