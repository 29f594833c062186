/** The numeric annotation glyphs that judge a move. */
export const NAG = /* @__PURE__ */ Object.freeze({
  good: 1,
  mistake: 2,
  brilliant: 3,
  blunder: 4,
  speculative: 5,
  dubious: 6,
} as const);

export const MAX_NAG = 255;
