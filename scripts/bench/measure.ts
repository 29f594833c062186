export const median = (values: number[]): number =>
  values.toSorted((a, b) => a - b)[values.length >> 1];

export async function timed(work: () => unknown): Promise<number> {
  const started = performance.now();
  await work();
  return performance.now() - started;
}

/** Runs the contenders in turn, round after round, so that a busy moment hits all alike. */
export async function medians(
  rounds: number,
  contenders: (() => Promise<number>)[],
): Promise<number[]> {
  const results = contenders.map((): number[] => []);
  for (let round = 0; round < rounds; round++) {
    for (const [index, contender] of contenders.entries()) results[index].push(await contender());
  }
  return results.map(median);
}

export const whole = (value: number): string => Math.round(value).toLocaleString("en");
export const ratio = (ours: number, theirs: number): string => `${(ours / theirs).toFixed(2)}×`;
