import { NAG } from "../game/nags.js";
import type { Game, GameNode } from "../game/tree.js";
import { VERSION } from "../version.js";
import { type Additions, eraseReview, makeVerdict, NAGS } from "./traces.js";
import type { Evaluation, GameReview, ReviewedMove } from "./types.js";

const OUR_NAME = /^Tabiya \d\S*$/;

/**
 * Writes a review into its game, in place of any earlier one. The user's own marks, comments and
 * side lines stay. Throws, changing nothing, if the main line is no longer the one reviewed.
 */
export function annotateGame(game: Game, { moves, accuracy }: GameReview): void {
  const nodes = [...game.mainline()];
  if (nodes.length !== moves.length || nodes.some(({ san }, index) => san !== moves[index].san))
    throw new Error("The review is of other moves than the game's main line");
  for (const [index, node] of nodes.entries()) {
    eraseReview(node);
    annotateMove(node, moves[index]);
  }
  const { headers } = game;
  const annotator = headers.get("Annotator");
  if (annotator === undefined || OUR_NAME.test(annotator))
    headers.set("Annotator", `Tabiya ${VERSION}`);
  if (accuracy.white !== undefined) headers.set("WhiteAccuracy", accuracy.white.toFixed(1));
  if (accuracy.black !== undefined) headers.set("BlackAccuracy", accuracy.black.toFixed(1));
}

function annotateMove(node: GameNode, move: ReviewedMove): void {
  const { score, judgement, betterLine } = move;
  const isMate = score.type === "mate" && score.value === 0;
  if (!isMate) node.comments.unshift(`[%eval ${formatScore(score)}]`);
  if (!judgement) return;
  const additions: Additions = {};
  if (!node.nags.some((nag) => nag >= NAG.good && nag <= NAG.dubious)) {
    additions.nag = NAGS[judgement];
    node.nags.unshift(additions.nag);
  }
  const parent = node.parent as GameNode;
  if (betterLine && !parent.variation(betterLine[0])) {
    additions.sideLine = betterLine;
    betterLine.reduce((last, san) => last.add(san), parent);
  }
  node.comments.push(makeVerdict(judgement, move, additions));
}

const formatScore = ({ type, value }: Evaluation): string =>
  type === "cp" ? (value / 100).toFixed(2) : `#${value}`;
