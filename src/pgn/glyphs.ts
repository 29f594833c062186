// The marks and printed symbols that people write in place of `$n`.
import { BLACK, type Color } from "../board/piece.js";
import { MAX_NAG } from "../game/nags.js";

/** A glyph's number, or its numbers after White's move and after Black's. */
type Meaning = number | [afterWhite: number, afterBlack: number];

/** Those such as ² and µ are what the symbols of ChessBase's fonts become in any other. */
const SPELLINGS: [marks: string, meaning: Meaning][] = [
  ["!", 1],
  ["?", 2],
  ["!! ‼", 3],
  ["?? ⁇", 4],
  ["!? ⁉", 5],
  ["?! ⁈", 6],
  ["□ ◻ ☐ ™", 7],
  ["=", 10],
  ["∞ ~ inf ÷", 13],
  ["+/= += ⩲ ²", 14],
  ["=/+ =+ ⩱ ³", 15],
  ["+/- ±", 16],
  ["-/+ ∓ µ", 17],
  ["+-", 18],
  ["-+", 19],
  ["+--", 20],
  ["--+", 21],
  // It is the side that must now move which is in zugzwang.
  ["⨀ ⊙ ʘ", [23, 22]],
  ["○ ◯", [26, 27]],
  ["⟳ ↻", [32, 33]],
  ["↑ ƒ", [36, 37]],
  ["→", [40, 41]],
  ["⯹ =/∞ =∞ ∞/= ∞= ©", [44, 45]],
  ["⇆ ⇄ „", [132, 133]],
  ["⨁ ⊕", [138, 139]],
  ["∆ Δ △", 140],
  ["∇ ▽", 141],
  ["⌓ ≥ >= ¹", 142],
  ["≤ <=", 143],
  ["RR", 145],
  ["N TN", 146],
  ["⇔ ⟺ ↔", 239],
  ["⇗ ↗", 240],
  ["⊞", 241],
  ["⟫ ≫ »", 242],
  ["⟪ ≪ «", 243],
  ["✕ ×", 244],
  ["⊥", 245],
  ["⯺", 249],
  ["⯻", 250],
  ["⯼", 251],
  ["⯽", 252],
  ["∟", 254],
  ["⯾", 255],
];
const LONGEST_MARK = 3;
const MAX_MARKS_ON_A_MOVE = 4;

let meanings: Map<string, Meaning> | undefined;

function meaningOf(mark: string): Meaning | undefined {
  meanings ??= new Map(
    SPELLINGS.flatMap(([marks, meaning]) => marks.split(" ").map((each) => [each, meaning])),
  );
  if (mark[0] !== "$") return meanings.get(mark);
  return /^\$\d{1,3}$/.test(mark) && Number(mark.slice(1)) <= MAX_NAG
    ? Number(mark.slice(1))
    : undefined;
}

/** The number of a mark that `splitMarks` gave, on a move by `mover`. */
export function nagOf(mark: string, mover: Color): number {
  const meaning = meaningOf(mark) as Meaning;
  return typeof meaning === "number" ? meaning : meaning[mover === BLACK ? 1 : 0];
}

/** "With the idea", "better is" and their like are printed before the move that they are about. */
export function isLeading(mark: string): boolean {
  const meaning = meaningOf(mark);
  return typeof meaning === "number" && meaning >= 140 && meaning <= 145;
}

/** An `N` here is a knight, and no novelty. */
const PROMOTING = /^[a-h]?[27]?[-x:]?[a-h][18][=/]?$/;

function lastMark(text: string): string | undefined {
  for (let length = Math.min(LONGEST_MARK, text.length); length > 0; length--) {
    const mark = text.slice(-length);
    if (meaningOf(mark) === undefined) continue;
    return mark === "N" && PROMOTING.test(text.slice(0, -1)) ? undefined : mark;
  }
  return undefined;
}

export interface MarkedMove {
  /** Before the move, and about it. */
  leading: string[];
  /** Empty if the word is all marks. */
  move: string;
  trailing: string[];
}

/** Parts a word such as `⌓Nf3±` into its marks and what is left. */
export function splitMarks(word: string): MarkedMove {
  let move = word.replace(/[‐-―−]/g, "-").replace(/\uFE0E|\uFE0F/g, "");
  if (move[0] === "$" && meaningOf(move) !== undefined)
    return { leading: [], move: "", trailing: [move] };
  const prefixes = meaningOf(move) === undefined ? [move.slice(0, 2), move.slice(0, 1)] : [];
  const leading = prefixes.filter(isLeading).slice(0, 1);
  move = move.slice(leading[0]?.length ?? 0);
  const trailing: string[] = [];
  for (let mark = lastMark(move); mark; mark = lastMark(move)) {
    if (trailing.unshift(mark) > MAX_MARKS_ON_A_MOVE) break;
    move = move.slice(0, -mark.length);
  }
  return { leading, move, trailing };
}
