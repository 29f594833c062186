// Speaks of the engine's lines as the API does.
import type { Line } from "../../engine/types.js";
import { Chess } from "../../library/chess.js";
import { winningChance } from "../../review/scores.js";
import type { ResultLine } from "../api-types.js";

export function toResultLine(fen: string, { depth, score, pv }: Line): ResultLine {
  const chess = new Chess(fen);
  const isWhite = chess.turn === "white";
  const white = isWhite ? score.value : 0 - score.value;
  const chance = winningChance(score);
  const line: ResultLine = {
    centipawn_score: score.type === "cp" ? white : null,
    mate_score: score.type === "mate" ? white : null,
    pv,
    san: pv.map((move) => {
      const san = chess.san(move);
      chess.play(move);
      return san;
    }),
    depth,
    winning_chance: Number((isWhite ? chance : 1 - chance).toFixed(3)),
    ...(score.tablebase && { tablebase: true }),
  };
  return pv.length > 0
    ? line
    : { ...line, outcome: score.type === "mate" ? "checkmate" : "stalemate" };
}
