import type { Engine } from "../engine/engine.js";
import type { AnalysisRequest, Line } from "../engine/types.js";
import type { Game } from "../game/tree.js";
import { requireStandard } from "../variants/names.js";
import { LINE_PLIES, type ScoredLine } from "./choices.js";
import { report } from "./report.js";
import { Survey } from "./survey.js";
import { turnsOf } from "./turns.js";
import type { GameReview, ReviewLimits, ReviewOptions } from "./types.js";

export type ReviewEngine = Pick<Engine, "analyze" | "newGame" | "ready">;

const DEFAULT_MOVETIME = 300;

/**
 * Judges each move of a game's main line. The game is read at once and never changed:
 * `annotateGame` writes the result into it. The engine forgets its earlier searches.
 */
export async function reviewGame(
  game: Game,
  engine: ReviewEngine,
  options: ReviewOptions = {},
): Promise<GameReview> {
  const { signal, onProgress, resume } = options;
  const limits = limitsOf(options);
  requireStandard(game.variant);
  const turns = turnsOf(game);
  const survey = new Survey(turns, resume);
  signal?.throwIfAborted();
  await engine.newGame();
  await engine.ready();
  onProgress?.(survey.progress());
  for (let index = survey.next; index !== undefined; index = survey.next) {
    const { history, others } = turns[index];
    const request = { ...history, ...survey.limitsFor(index, limits), searchMoves: others, signal };
    survey.record(index, await search(engine, request));
    onProgress?.(survey.progress());
  }
  return report(turns, survey.choices);
}

function limitsOf({ movetime, nodes, depth }: ReviewLimits): ReviewLimits {
  const given = Object.entries({ movetime, nodes, depth }).filter(
    ([, value]) => value !== undefined,
  );
  for (const [name, value] of given) {
    if (!Number.isFinite(value) || Number(value) < 1)
      throw new RangeError(`${name} must be a number from 1 up, not ${value}`);
  }
  return given.length > 0 ? { movetime, nodes, depth } : { movetime: DEFAULT_MOVETIME };
}

async function search(engine: ReviewEngine, request: AnalysisRequest): Promise<ScoredLine> {
  let whole: Line | undefined;
  const { lines } = await engine.analyze({
    ...request,
    onProgress: ({ lines: [line] }) => {
      if (line && !line.score.bound) whole = line;
    },
  });
  request.signal?.throwIfAborted();
  if (lines.length === 0) throw new Error(`The engine found no line in ${request.fen}`);
  const [{ pv }] = lines;
  const { bound: _, ...score } = lines[0].score;
  // A search that is cut short has the freshest score, but may have lost the rest of its line.
  const moves = whole?.pv[0] === pv[0] ? whole.pv : pv;
  return { score, pv: moves.slice(0, LINE_PLIES) };
}
