// Functions that the search needs in integers.

const LOGS = Int32Array.from({ length: 512 }, (_, n) =>
  n === 0 ? 0 : Math.round(32 * Math.log(n)),
);
const ROOTS = Int16Array.from({ length: 1024 }, (_, n) => Math.round(32 * Math.sqrt(n)));

/** 32 × ln(n), for a depth or a count of moves. */
export const logOf = (n: number): number => LOGS[n];

/** 32 × √n, with the sign of `n`. It levels off beyond ±1023. */
export function rootOf(n: number): number {
  const sign = n >> 31;
  return (ROOTS[Math.min(Math.abs(n), 1023)] ^ sign) - sign;
}
