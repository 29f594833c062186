/** It runs from the start. Starting or stopping it twice does no harm. */
export class Stopwatch {
  private countedMs = 0;
  private runningSince: number | undefined = performance.now();

  get seconds(): number {
    const now = performance.now();
    return (this.countedMs + now - (this.runningSince ?? now)) / 1000;
  }

  start(): void {
    this.runningSince ??= performance.now();
  }

  stop(): void {
    this.countedMs = this.seconds * 1000;
    this.runningSince = undefined;
  }

  reset(): void {
    this.countedMs -= this.seconds * 1000;
  }
}
