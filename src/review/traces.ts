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
  sideLine?: string[];
}

/** The same, as a later review can know it. */
interface Traces {
  nag?: number;
  isSideLine: (line: string[]) => boolean;
}

const EVAL = /\s*\[%eval [^\]]*\]/g;
/** `[%tabiya 1,4,k3f9]`: the format's version, the glyph or 0, and any side line's checksum. */
const RECEIPT = /\s*\[%tabiya 1,(\d+)(?:,(\w+))?\]/;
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
  const receipt = [1, nag, ...(sideLine ? [checksum(sideLine)] : [])];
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
  const traces = takeVerdict(node) ?? (hadEval ? takeOldVerdict(node) : undefined);
  node.comments = node.comments.filter((comment) => comment !== "");
  if (!traces) return;
  node.nags = node.nags.filter((nag) => nag !== traces.nag);
  const isOurs = (start: GameNode) => {
    const line = [start, ...start.mainline()];
    return line.every(isBare) && traces.isSideLine(line.map(({ san }) => san as string));
  };
  node.parent?.variations.slice(1).find(isOurs)?.remove();
}

function takeVerdict(node: GameNode): Traces | undefined {
  const { comments } = node;
  const [, nag, sum] = RECEIPT.exec(comments.join(" ")) ?? [];
  if (!nag) return undefined;
  // Other programs move commands about, so the words may no longer stand beside their receipt.
  const worded = comments.findLastIndex((comment) => VERDICT.test(comment));
  node.comments = comments.map((comment, index) =>
    (index === worded ? comment.replace(VERDICT, "") : comment).replace(RECEIPT, "").trim(),
  );
  return { nag: Number(nag) || undefined, isSideLine: (line) => checksum(line) === sum };
}

function takeOldVerdict({ comments }: GameNode): Traces | undefined {
  const index = comments.findLastIndex((comment) => OLD_VERDICT.test(comment));
  if (index < 0) return undefined;
  const [, label, san] = OLD_VERDICT.exec(comments.splice(index, 1)[0]) ?? [];
  return {
    nag: NAGS[label.toLowerCase() as Judgement],
    isSideLine: (line) => line[0] === san && line.length <= OLD_SIDE_LINE_PLIES,
  };
}

/** A side line that the user has commented on, marked or branched has become theirs. */
const isBare = ({ comments, startingComments, nags, variations }: GameNode): boolean =>
  comments.length + startingComments.length + nags.length === 0 && variations.length <= 1;

/** So has one whose moves they have changed. The modulus is the last prime of four digits in base 36. */
const checksum = (line: string[]): string =>
  [...line.join(" ")]
    .reduce((sum, letter) => (sum * 131 + letter.charCodeAt(0)) % 1_679_609, 0)
    .toString(36);
