// A game's main line, as the positions that the engine is to be asked about.
import { FIFTY_MOVE_PLIES } from "../board/draws.js";
import type { Game } from "../game/tree.js";
import type { Chess } from "../library/chess.js";
import type { Move } from "../library/move.js";
import type { Color } from "../library/pieces.js";
import type { Evaluation } from "./types.js";

export interface Turn {
  fen: string;
  color: Color;
  /** The same position with as much of its past as could be repeated. */
  history: { fen: string; moves: string[] };
  /** The move that led here. */
  previous?: Move;
  /** The move made here. The last position has none. */
  move?: Move & { san: string };
  /** The legal moves that were not made. */
  others: string[];
  /** Set where the rules have ended the game. */
  result?: Evaluation;
}

/** One for each move, and one for the position after the last. */
export function turnsOf(game: Game): Turn[] {
  const chess = game.start();
  const turns: Turn[] = [];
  let history: Turn["history"] = { fen: chess.fen(), moves: [] };
  const describe = (move?: Move) => ({
    fen: chess.fen(),
    color: chess.turn,
    history,
    previous: chess.lastMove(),
    others: chess.moves().flatMap(({ uci }) => (uci === move?.uci ? [] : uci)),
  });
  for (const node of game.mainline()) {
    const san = node.san as string;
    const move = { ...chess.parseMove(san), san };
    turns.push({ ...describe(move), move });
    chess.play(san);
    history =
      move.kind === "null" || chess.halfmoves === 0
        ? { fen: chess.fen(), moves: [] }
        : { fen: history.fen, moves: [...history.moves, move.uci] };
  }
  const result = resultOf(chess);
  return [...turns, result ? { ...describe(), others: [], result } : describe()];
}

/** A draw that can be claimed counts only here, at the end: where play went on, nobody claimed it. */
function resultOf(chess: Chess): Evaluation | undefined {
  if (chess.isCheckmate()) return { type: "mate", value: 0 };
  const isDrawn =
    chess.outcome() !== undefined ||
    chess.repetitions() >= 3 ||
    chess.halfmoves >= FIFTY_MOVE_PLIES;
  return isDrawn ? { type: "cp", value: 0 } : undefined;
}
