// Reviews a game's main line with the engine, and writes the verdicts into the game.
import { FIFTY_MOVE_PLIES } from "../board/draws.js";
import type { Engine } from "../engine/engine.js";
import type { AnalysisRequest } from "../engine/types.js";
import { NAG } from "../game/nags.js";
import {
  accuracy,
  type Judgement,
  type MoveReview,
  reviewMove,
  winningChance,
} from "../game/review.js";
import type { Game, GameNode } from "../game/tree.js";
import type { Chess } from "../library/chess.js";
import { COLORS } from "../library/pieces.js";
import { requireStandard } from "../variants/names.js";
import { VERSION } from "../version.js";

/** What the engine makes of one position, from White's side. */
interface Verdict {
  chance: number;
  /** As `[%eval]` spells it; undefined once mate is on the board. */
  text: string | undefined;
  pv: string[];
}

const MARKS: Record<Judgement, { nag: number; label: string }> = {
  inaccuracy: { nag: NAG.dubious, label: "Inaccuracy" },
  mistake: { nag: NAG.mistake, label: "Mistake" },
  blunder: { nag: NAG.blunder, label: "Blunder" },
};
const BETTER_LINE_PLIES = 8;
const EARLIER_REVIEW = /\[%eval [^\]]*\]|^(?:Inaccuracy|Mistake|Blunder)\. \S+ was best\.$/g;

export async function annotateGame(
  game: Game,
  engine: Engine,
  limits: AnalysisRequest,
  onProgress: (done: number, total: number) => void,
): Promise<void> {
  requireStandard(game.variant);
  await engine.newGame();
  await engine.ready();
  const nodes = [...game.mainline()];
  const chess = game.start();
  let origin = { fen: chess.fen(), moves: [] as string[] };
  let before = await judge(engine, chess, { ...limits, ...origin });
  const reviews: MoveReview[] = [];
  for (const [index, node] of nodes.entries()) {
    const move = chess.play(node.san as string);
    // The engine takes no null moves, and nothing before one can be repeated after it.
    if (move.kind === "null") origin = { fen: chess.fen(), moves: [] };
    else origin.moves.push(move.uci);
    const after = await judge(engine, chess, { ...limits, ...origin });
    const review = reviewMove(
      move.color,
      before.chance,
      after.chance,
      move.kind === "null" || before.pv[0] === move.uci,
    );
    writeVerdict(node, after, review.judgement, before.pv);
    if (move.kind !== "null") reviews.push(review);
    before = after;
    onProgress(index + 1, nodes.length);
  }
  if (!game.headers.has("Annotator")) game.headers.set("Annotator", `Tabiya ${VERSION}`);
  for (const color of COLORS) {
    const score = accuracy(reviews, color);
    if (score !== undefined)
      game.headers.set(color === "white" ? "WhiteAccuracy" : "BlackAccuracy", score.toFixed(1));
  }
}

async function judge(engine: Engine, chess: Chess, request: AnalysisRequest): Promise<Verdict> {
  const [{ score, pv }] = (await engine.analyze(request)).lines;
  const isWhite = chess.turn === "white";
  const isDrawn =
    score.type === "cp" && (chess.repetitions() >= 3 || chess.halfmoves >= FIFTY_MOVE_PLIES);
  const value = isDrawn ? 0 : score.value;
  const chance = winningChance({ type: score.type, value });
  const white = isWhite ? value : 0 - value;
  const text =
    score.type === "cp" ? (white / 100).toFixed(2) : value === 0 ? undefined : `#${white}`;
  return { chance: isWhite ? chance : 1 - chance, text, pv };
}

/** The game's own comments, marks and variations stay. Only an earlier review's are replaced. */
function writeVerdict(
  node: GameNode,
  { text }: Verdict,
  judgement: Judgement | undefined,
  better: string[],
): void {
  node.comments = node.comments
    .map((comment) => comment.replace(EARLIER_REVIEW, "").trim())
    .filter((comment) => comment !== "");
  if (text) node.comments.unshift(`[%eval ${text}]`);
  if (!judgement || better.length === 0) return;
  const { nag, label } = MARKS[judgement];
  if (!node.nags.some((existing) => existing >= NAG.good && existing <= NAG.dubious))
    node.nags.unshift(nag);
  const parent = node.parent as GameNode;
  if (!parent.variation(better[0]))
    better.slice(0, BETTER_LINE_PLIES).reduce((last, move) => last.add(move), parent);
  node.comments.push(`${label}. ${parent.variation(better[0])?.san} was best.`);
}
