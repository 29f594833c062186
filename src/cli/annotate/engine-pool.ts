import { Engine } from "../../engine/engine.js";
import type { EngineOptions } from "../../engine/types.js";
import { note } from "../report.js";

export interface Crew {
  /** How many engines may work at once. */
  jobs: number;
  /** Whether the last few jobs take on the cores that the others have left idle. */
  sharesIdleCores: boolean;
}

/** More add little to searches as short as a review's. */
const MAX_SHARED_CORES = 8;

/** Lends out engines, first come first served. Each is made when first needed. */
export class EnginePool {
  private readonly engines: Engine[] = [];
  private readonly idle: Engine[] = [];
  private readonly waiting: ((engine: Engine) => void)[] = [];
  private readonly warnings = new Set<string>();

  constructor(
    private readonly crew: Crew,
    private readonly options: Partial<EngineOptions>,
  ) {}

  async use<T>(jobsLeft: () => number, work: (engine: Engine) => Promise<T>): Promise<T> {
    const engine = await this.borrow();
    try {
      if (this.crew.sharesIdleCores) await this.addThreads(engine, jobsLeft);
      return await work(engine);
    } finally {
      const next = this.waiting.shift();
      if (next) next(engine);
      else this.idle.push(engine);
    }
  }

  async close(): Promise<void> {
    await Promise.all(this.engines.map((engine) => engine.close()));
  }

  /** Every engine meets the same bad table. */
  private warn(message: string): void {
    if (!this.warnings.has(message)) note(message);
    this.warnings.add(message);
  }

  private async addThreads(engine: Engine, jobsLeft: () => number): Promise<void> {
    // While the engine starts, a short input is read to its end.
    await engine.ready();
    const threads = Math.min(Math.floor(this.crew.jobs / jobsLeft()), MAX_SHARED_CORES);
    if (threads > 1) await engine.configure({ threads });
  }

  private async borrow(): Promise<Engine> {
    if (this.idle.length === 0 && this.engines.length < this.crew.jobs) {
      const engine = new Engine({ ...this.options, onWarning: (message) => this.warn(message) });
      this.engines.push(engine);
      return engine;
    }
    return this.idle.pop() ?? new Promise((resolve) => this.waiting.push(resolve));
  }
}
