// What a review leaves on a move, and how the next review tells that from the user's own work.
import { NAG } from "../game/nags.js";
import type { GameNode } from "../game/tree.js";
import type { Judgement, ReviewedMove } from "./types.js";

export const NAGS: Record<Judgement, number> = {
  inaccuracy: NAG.dubious,
  mistake: NAG.mistake,
  blunder: NAG.blunder,
  "only-move": NAG.good,
};

const LABELS: Record<Judgement, string> = {
  inaccuracy: "Inaccuracy",
  mistake: "Mistake",
  blunder: "Blunder",
  "only-move": "Only move",
};

/** What a review added to a move besides its comments. */
export interface Additions {
  nag?: number;
  sideLine?: { san: string; plies: number };
}

const EVAL = /\s*\[%eval [^\]]*\]/g;
/** `[%tabiya 1,4,Nf3,8]`: the format's version, the glyph or 0, and any side line's start and length. */
const RECEIPT = /\s*\[%tabiya 1,(\d+)(?:,([^,\]]+),(\d+))?\]/;
const VERDICT =
  /\s*(?:Only move\.|(?:Inaccuracy|Mistake|Blunder)\. (?:(?:Allows|Misses|Hangs|Loses|Throws) [^.]+\. )?\S+ was best\.)/;
/** 0.1.0 wrote this beside an `[%eval]`, with no receipt. */
const OLD_VERDICT = /^(Inaccuracy|Mistake|Blunder)\. (\S+) was best\.$/;
const OLD_SIDE_LINE_PLIES = 8;

export function makeVerdict(
  judgement: Judgement,
  { reason, betterLine }: ReviewedMove,
  { nag = 0, sideLine }: Additions,
): string {
  const receipt = [1, nag, ...(sideLine ? [sideLine.san, sideLine.plies] : [])];
  return [
    `${LABELS[judgement]}.`,
    reason?.text,
    betterLine && `${betterLine[0]} was best.`,
    `[%tabiya ${receipt.join(",")}]`,
  ]
    .filter(Boolean)
    .join(" ");
}

/** Takes an earlier review off a move. What the user wrote stays, even in the same comment. */
export function eraseReview(node: GameNode): void {
  const hadEval = node.comments.some((comment) => comment.match(EVAL));
  node.comments = node.comments.map((comment) => comment.replace(EVAL, "").trim());
  const { nag, sideLine } = takeVerdict(node) ?? (hadEval ? takeOldVerdict(node) : undefined) ?? {};
  node.comments = node.comments.filter((comment) => comment !== "");
  node.nags = node.nags.filter((other) => other !== nag);
  const start = sideLine && node.parent?.variations.find(({ san }) => san === sideLine.san);
  if (start && start !== node && isUntouched(start, sideLine.plies)) start.remove();
}

function takeVerdict(node: GameNode): Additions | undefined {
  const { comments } = node;
  const [, nag, san, plies] = RECEIPT.exec(comments.join(" ")) ?? [];
  if (!nag) return undefined;
  // Other programs move commands about, so the words may no longer stand beside their receipt.
  const worded = comments.findLastIndex((comment) => VERDICT.test(comment));
  node.comments = comments.map((comment, index) =>
    (index === worded ? comment.replace(VERDICT, "") : comment).replace(RECEIPT, "").trim(),
  );
  return {
    nag: Number(nag) || undefined,
    sideLine: san ? { san, plies: Number(plies) } : undefined,
  };
}

function takeOldVerdict({ comments }: GameNode): Additions | undefined {
  const index = comments.findLastIndex((comment) => OLD_VERDICT.test(comment));
  if (index < 0) return undefined;
  const [, label, san] = OLD_VERDICT.exec(comments.splice(index, 1)[0]) ?? [];
  return {
    nag: NAGS[label.toLowerCase() as Judgement],
    sideLine: { san, plies: OLD_SIDE_LINE_PLIES },
  };
}

/** A side line that the user has added to, in any way, has become theirs. */
function isUntouched(start: GameNode, plies: number): boolean {
  const line = [start, ...start.mainline()];
  const isBare = ({ comments, startingComments, nags, variations }: GameNode) =>
    comments.length + startingComments.length + nags.length === 0 && variations.length <= 1;
  return line.length <= plies && line.every(isBare);
}
