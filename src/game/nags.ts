/** The numeric annotation glyphs that judge a move. */
export const NAG = Object.freeze({
  good: 1,
  mistake: 2,
  brilliant: 3,
  blunder: 4,
  speculative: 5,
  dubious: 6,
} as const);

export const MAX_NAG = 255;

/** The marks that people write in place of `$n`, by the number that they stand for. */
const SPELLINGS: Record<number, string> = {
  1: "!",
  2: "?",
  3: "!! ‼",
  4: "?? ⁇",
  5: "!? ⁉",
  6: "?! ⁈",
  7: "□",
  10: "=",
  13: "∞ ~",
  14: "+/= += ⩲",
  15: "=/+ =+ ⩱",
  16: "+/- ±",
  17: "-/+ ∓",
  18: "+-",
  19: "-+",
  146: "N",
};

const GLYPHS = new Map(
  Object.entries(SPELLINGS).flatMap(([nag, marks]) =>
    marks.split(" ").map((mark): [string, number] => [mark, Number(nag)]),
  ),
);

export function parseNag(token: string): number | undefined {
  if (!/^\$\d{1,3}$/.test(token)) return GLYPHS.get(token.replace(/[‐-―−]/g, "-"));
  return Number(token.slice(1)) <= MAX_NAG ? Number(token.slice(1)) : undefined;
}
