import type { Analyst } from "./analyst.js";

/** An engine costs its table and a thread, so those beyond one for each core go when not needed. */
const SPARE_MS = 60_000;

export class AnalystPool {
  /** The longest idle comes first. */
  private readonly idle: { analyst: Analyst; since: number }[] = [];
  private lent = 0;

  constructor(
    private readonly size: number,
    private readonly hire: () => Analyst,
  ) {
    while (this.idle.length < size) this.idle.push({ analyst: hire(), since: 0 });
  }

  take(): Analyst {
    const analyst = this.idle.pop()?.analyst ?? this.hire();
    this.lent++;
    return analyst;
  }

  /** Only now does it clear its table, which would have slowed the storing of its result. */
  giveBack(analyst: Analyst): void {
    void analyst.prepare();
    this.lent--;
    this.idle.push({ analyst, since: performance.now() });
  }

  /** An engine takes about a second to start, which a quick job should not have to wait for. */
  keepOneReady(): void {
    if (this.idle.length === 0) this.idle.push({ analyst: this.hire(), since: performance.now() });
  }

  async closeSpares(): Promise<void> {
    const isSpare = () =>
      this.idle.length > Math.max(this.size - this.lent, 1) &&
      this.idle[0]?.since < performance.now() - SPARE_MS;
    while (isSpare()) await this.idle.shift()?.analyst.close();
  }

  /** Call once all have been given back. */
  async close(): Promise<void> {
    await Promise.all(this.idle.splice(0).map(({ analyst }) => analyst.close()));
  }
}
