// How numeric annotation glyphs are shown and chosen.
import { NAG } from "../../game/nags.js";
import type { GameNode } from "../../game/tree.js";

export interface Glyph {
  nag: number;
  symbol: string;
  name: string;
  /** The class that colours it. */
  tone?: string;
}

export const MOVE_GLYPHS: Glyph[] = [
  { nag: NAG.brilliant, symbol: "!!", name: "Brilliant move", tone: "brilliant" },
  { nag: NAG.good, symbol: "!", name: "Good move", tone: "good" },
  { nag: NAG.speculative, symbol: "!?", name: "Interesting move", tone: "interesting" },
  { nag: NAG.dubious, symbol: "?!", name: "Inaccuracy", tone: "inaccuracy" },
  { nag: NAG.mistake, symbol: "?", name: "Mistake", tone: "mistake" },
  { nag: NAG.blunder, symbol: "??", name: "Blunder", tone: "blunder" },
];

export const POSITION_GLYPHS: Glyph[] = [
  { nag: 18, symbol: "+−", name: "White is winning" },
  { nag: 16, symbol: "±", name: "White is better" },
  { nag: 14, symbol: "+=", name: "White is slightly better" },
  { nag: 10, symbol: "=", name: "Equal" },
  { nag: 13, symbol: "∞", name: "Unclear" },
  { nag: 15, symbol: "=+", name: "Black is slightly better" },
  { nag: 17, symbol: "∓", name: "Black is better" },
  { nag: 19, symbol: "−+", name: "Black is winning" },
];

/** Those that are shown but not offered. Most come as a pair, for White and for Black. */
const OTHER_SYMBOLS: [symbol: string, ...nags: number[]][] = [
  ["□", 7, 8],
  ["=", 11, 12],
  ["⊙", 22, 23],
  ["⟳", 32, 33],
  ["↑", 36, 37],
  ["→", 40, 41],
  ["=∞", 44, 45],
  ["⇆", 132, 133],
  ["⊕", 138, 139],
  ["∆", 140],
  ["⌓", 142],
  ["N", 146],
];

const symbolOf = (nag: number): string =>
  [...MOVE_GLYPHS, ...POSITION_GLYPHS].find((glyph) => glyph.nag === nag)?.symbol ??
  OTHER_SYMBOLS.find(([, ...nags]) => nags.includes(nag))?.[0] ??
  `$${nag}`;

export const glyphOf = ({ nags }: GameNode, family = MOVE_GLYPHS): Glyph | undefined =>
  family.find(({ nag }) => nags.includes(nag));

/** What is printed after a move: its own mark, and then the rest with spaces. */
export function suffixOf(node: GameNode): string {
  const mark = glyphOf(node);
  const others = node.nags.filter((nag) => nag !== mark?.nag).map(symbolOf);
  return [mark?.symbol ?? "", ...others].join("\u00a0");
}

/** A move has at most one glyph of each family. */
export function setGlyph(node: GameNode, family: Glyph[], chosen: Glyph | undefined): void {
  const others = node.nags.filter((nag) => !family.some((glyph) => glyph.nag === nag));
  node.nags = chosen ? [...others, chosen.nag].sort((a, b) => a - b) : others;
}
