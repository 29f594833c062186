import { NO_MOVE } from "../board/move.js";
import { legalMoves } from "../board/move-list.js";
import { WHITE } from "../board/piece.js";
import type { Position } from "../board/position.js";
import { skillForElo } from "../engine/skill.js";
import type { AnalysisRequest } from "../engine/types.js";
import { makeUciMove, parseUciMove } from "../notation/uci-move.js";
import type { Preferences } from "./options.js";
import type { GoCommand } from "./parse.js";
import type { Ticket } from "./ticket.js";

/** What a `go` asks of the engine, apart from the position and the listeners. */
export function requestFor(
  go: GoCommand,
  { signal, ponderHit }: Ticket,
  position: Position,
  preferences: Preferences,
  warn: (message: string) => void,
): AnalysisRequest {
  const searchMoves = go.searchmoves.filter((move) => parseUciMove(position, move) !== NO_MOVE);
  const illegal = go.searchmoves.filter((move) => !searchMoves.includes(move));
  if (illegal.length > 0) warn(`Ignoring illegal searchmoves: ${illegal.join(" ")}`);
  const { multiPv, ownBook, bookDepth, bestBookMove } = preferences;
  const analysis = { signal, searchMoves, multiPv };
  if (go.infinite) return analysis;

  const [ours, theirs, increment] =
    position.turn === WHITE ? [go.wtime, go.btime, go.winc] : [go.btime, go.wtime, go.binc];
  // Given only the opponent's clock, borrowing it beats thinking for ever.
  const remaining = ours ?? theirs;
  return {
    ...analysis,
    skill: preferences.limitsStrength ? skillForElo(preferences.elo) : preferences.skill,
    depth: go.depth,
    nodes: go.nodes,
    movetime: go.movetime,
    mate: go.mate,
    clock: remaining === undefined ? undefined : { remaining, increment, movesToGo: go.movestogo },
    ponderUntil: go.ponder ? ponderHit.opened : undefined,
    book:
      ownBook && go.mate === undefined ? { depth: bookDepth, bestMove: bestBookMove } : undefined,
  };
}

/** Any move that `go` allows, for when its search has failed before finding one. */
export function anyMove(go: GoCommand, position: Position, chess960: boolean): string {
  const named = go.searchmoves.map((move) => parseUciMove(position, move));
  const [move = NO_MOVE] = [...named.filter((move) => move !== NO_MOVE), ...legalMoves(position)];
  return makeUciMove(move, chess960);
}
