// Checks a caller's request and turns it into what the search threads take.
import { ChessError } from "../board/errors.js";
import { type Move, NO_MOVE } from "../board/move.js";
import { legalMoves } from "../board/move-list.js";
import { Position } from "../board/position.js";
import type { Setup } from "../board/setup.js";
import { parseFen, positionToFen, START_FEN } from "../notation/fen.js";
import { parseUciMove } from "../notation/uci-move.js";
import { MAX_DEPTH, type SearchTask } from "../search/task.js";
import { budgetFor, type TimeBudget } from "../search/time.js";
import { requireStandard } from "../variants/names.js";
import { checkRange } from "./options.js";
import type { AnalysisRequest, PositionRequest } from "./types.js";

/** The pool adds the generation. */
export type Task = Omit<SearchTask, "generation">;

/** UCI's null move. */
export const PASS = "0000";

/** Plies with no capture or pawn move. The fifty-move rule draws the game long before so many. */
const MAX_HISTORY = 2000;

export interface Root {
  /** The earliest position that the search could repeat. */
  setup: Setup;
  history: Move[];
  /** `setup` with `history` played. */
  position: Position;
}

export function resolveRoot({
  fen = START_FEN,
  moves = [],
  variant = "chess",
}: PositionRequest): Root {
  requireStandard(variant);
  const position = Position.fromSetup(parseFen(fen));
  for (const text of moves) {
    if (text === PASS) pass(position);
    else position.make(legalMove(position, text));
  }
  const history: Move[] = [];
  for (let plies = Math.min(position.state.reversiblePlies, MAX_HISTORY); plies > 0; plies--) {
    history.unshift(position.state.move);
    position.unmake();
  }
  const setup = position.toSetup();
  for (const move of history) position.make(move);
  return { setup, history, position };
}

export function pass(position: Position): void {
  if (position.state.inCheck) {
    const fen = positionToFen(position);
    throw new ChessError("illegal-move", `Illegal move ${PASS} in ${fen}: the king is in check`);
  }
  position.makeNull();
}

export function legalMove(position: Position, text: string): Move {
  const move = parseUciMove(position, text);
  if (move !== NO_MOVE) return move;
  throw new ChessError("illegal-move", `Illegal move ${text} in ${positionToFen(position)}`);
}

/** The time limits come later, from `timeBudget`, once the threads are ready. */
export function makeTask(request: AnalysisRequest, { setup, history, position }: Root): Task {
  const { depth, nodes, movetime, mate, clock, multiPv = 1, searchMoves = [] } = request;
  for (const [name, value] of Object.entries({ depth, nodes, movetime, mate, ...clock })) {
    if (value !== undefined && !Number.isFinite(value))
      throw new RangeError(`${name} must be a number`);
  }
  checkRange("multiPv", multiPv);
  const chosen = new Set(searchMoves.map((text) => legalMove(position, text)));
  return {
    setup,
    history,
    candidates: chosen.size > 0 ? [...chosen] : legalMoves(position),
    multiPv,
    depth: Math.min(
      depth ?? MAX_DEPTH,
      mate === undefined ? MAX_DEPTH : mateDepth(mate),
      MAX_DEPTH,
    ),
    nodes,
    mate,
  };
}

/** A search for a mate that is not there has to end somewhere. Reductions need the slack. */
const mateDepth = (moves: number): number => moves * 6 + 10;

/** `waited` has gone since the request. A game's clock has run meanwhile, but `movetime` has not. */
export function timeBudget(
  { clock, movetime }: AnalysisRequest,
  overhead: number,
  waited: number,
  pieces?: number,
): TimeBudget | undefined {
  if (!clock) return movetime === undefined ? undefined : { hard: movetime };
  const movesToGo = Math.max(0, clock.movesToGo ?? 0);
  const budget = budgetFor(
    { remaining: clock.remaining - waited, increment: clock.increment ?? 0, movesToGo, pieces },
    overhead,
  );
  return { ...budget, hard: Math.min(budget.hard, movetime ?? budget.hard) };
}
