import { type GoCommand, hasLimit } from "./parse.js";

/** A promise with its `resolve` at hand. */
class Latch {
  isOpen = false;
  open = () => {};
  readonly opened = new Promise<void>((resolve) => {
    this.open = () => {
      this.isOpen = true;
      resolve();
    };
  });
}

/**
 * A long command, from the moment that it is read until it has answered. It exists before its work
 * does, so a `stop` or `ponderhit` close behind it cannot be missed. `bench` and perft have no `go`.
 */
export class Ticket {
  readonly started = new Latch();
  readonly ponderHit = new Latch();
  private readonly stopped = new Latch();
  private readonly controller = new AbortController();

  constructor(private readonly go?: GoCommand) {}

  get signal(): AbortSignal {
    return this.controller.signal;
  }

  /** Whether only a further command can end it. */
  get isOpenEnded(): boolean {
    const { go } = this;
    return go !== undefined && (!hasLimit(go) || (go.ponder && !this.ponderHit.isOpen));
  }

  stop(): void {
    this.controller.abort(new Error("Stopped"));
    this.stopped.open();
  }

  /** UCI forbids a `bestmove` while pondering or under `go infinite`, even if the search is over. */
  async mayAnswer(): Promise<void> {
    if (this.go?.infinite) await this.stopped.opened;
    else if (this.go?.ponder) await Promise.race([this.stopped.opened, this.ponderHit.opened]);
  }
}
