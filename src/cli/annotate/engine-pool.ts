import { Engine } from "../../engine/engine.js";
import type { EngineOptions } from "../../engine/types.js";

/** Lends out up to `size` engines, first come first served. Each is made when first needed. */
export class EnginePool {
  private readonly engines: Engine[] = [];
  private readonly idle: Engine[] = [];
  private readonly waiting: ((engine: Engine) => void)[] = [];

  constructor(
    private readonly size: number,
    private readonly options: Partial<EngineOptions>,
  ) {}

  async use<T>(work: (engine: Engine) => Promise<T>): Promise<T> {
    const engine = await this.borrow();
    try {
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

  private async borrow(): Promise<Engine> {
    if (this.idle.length === 0 && this.engines.length < this.size) {
      const engine = new Engine(this.options);
      this.engines.push(engine);
      return engine;
    }
    return this.idle.pop() ?? new Promise((resolve) => this.waiting.push(resolve));
  }
}
