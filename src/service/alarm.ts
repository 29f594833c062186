/** Lets a loop sleep until there is news. A ring while it is awake ends its next sleep at once. */
export class Alarm {
  private hasRung = false;
  private wake = () => {};

  readonly ring = (): void => {
    this.hasRung = true;
    this.wake();
  };

  /** Forgets a ring that has been dealt with. */
  silence(): void {
    this.hasRung = false;
  }

  async sleep(maxMs: number, signal: AbortSignal): Promise<void> {
    if (!this.hasRung && !signal.aborted) {
      const timer = setTimeout(this.ring, maxMs);
      signal.addEventListener("abort", this.ring);
      await new Promise<void>((resolve) => {
        this.wake = resolve;
      });
      clearTimeout(timer);
      signal.removeEventListener("abort", this.ring);
    }
    this.hasRung = false;
  }
}
