// The backward pass costs more than the forward one, and a position that is scored well teaches little.

/** A slope this steep is always learnt from. In a level position it is an error of about 25 cp. */
const FULL_SLOPE = 0.03;
const MIN_SHARE = 0.1;

/** Learns from only a share of the gentle slopes, and steepens those so that their sum is kept. */
export class Skimmer {
  private credit = 0;

  /** The slope to learn from, or 0 to pass this position by. */
  skim(slope: number): number {
    const share = Math.min(1, Math.max(MIN_SHARE, Math.abs(slope) / FULL_SLOPE));
    this.credit += share;
    if (this.credit < 1) return 0;
    this.credit--;
    return slope / share;
  }
}
