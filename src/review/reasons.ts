// Why a move is bad. Each reason has to show in the lines and agree with the scores, or none is given.
import { Chess } from "../library/chess.js";
import type { Choice, ScoredLine } from "./choices.js";
import { SHORT_MATE } from "./judge.js";
import { describeHaul, type Haul, haulOf } from "./material.js";
import { centipawns, matedIn, matesIn, winningChance } from "./scores.js";
import type { Turn } from "./turns.js";
import type { Reason } from "./types.js";

interface Fault {
  turn: Turn;
  played: ScoredLine;
  best: ScoredLine;
}

/** The drop in centipawns that a pawn of material can account for. */
const MIN_DROP_PER_PAWN = 40;
const MAX_DROP_PER_PAWN = 220;
/** A single pawn that changes hands later than this is only one of many things in the line. */
const PAWN_REACH_PLIES = 4;
/** A win is thrown away when the chance falls from the first of these to the second. */
const WINNING = 0.75;
const NOT_WINNING = 0.58;

export function explain(turn: Turn, { played, best }: Choice): Reason | undefined {
  if (!played) return undefined;
  const fault = { turn, played, best };
  return (
    stalemate(fault) ??
    mate(fault, SHORT_MATE) ??
    material(fault) ??
    mate(fault, Infinity) ??
    lostWin(fault)
  );
}

/** A long mate is proven too, but a shorter one may have been overlooked, so it gets no number. */
function mate({ played, best }: Fault, longest: number): Reason | undefined {
  const isNear = (moves: number) => Number.isFinite(moves) && moves <= longest;
  const name = (moves: number) => (moves <= SHORT_MATE ? `mate in ${moves}` : "a forced mate");
  const allowed = matedIn(played.score);
  const missed = matesIn(best.score);
  if (isNear(allowed)) return { kind: "allows-mate", text: `Allows ${name(allowed)}.` };
  if (isNear(missed)) return { kind: "misses-mate", text: `Misses ${name(missed)}.` };
  return undefined;
}

function material({ turn, played, best }: Fault): Reason | undefined {
  const got = haulOf(turn.fen, played.pv);
  const offered = haulOf(turn.fen, best.pv);
  if (!got || !offered) return undefined;
  const gap = offered.net - got.net;
  const drop = centipawns(best.score) - centipawns(played.score);
  if (gap <= 0 || drop < gap * MIN_DROP_PER_PAWN) return undefined;
  const isLoss = got.net < 0 && -got.net >= offered.net;
  const [named, other] = isLoss ? [got, offered] : [offered, got];
  // A pawn may go on the way, but it is not why a game collapses.
  if ((gap === 1 || Math.abs(named.net) === 1) && drop > gap * MAX_DROP_PER_PAWN) return undefined;
  if (Math.abs(named.net) === 1 && named.moves.length > PAWN_REACH_PLIES) return undefined;
  // What both lines win or lose is no reason, beyond the odd pawn.
  if (other.net * Math.sign(named.net) > 1) return undefined;
  return isLoss ? lostMaterial(turn, got) : missedMaterial(turn, offered);
}

function lostMaterial({ fen }: Turn, haul: Haul): Reason {
  const [move, reply, ...rest] = haul.moves;
  const isForNothing = rest.length === 0 && !move.captured && !move.promotion;
  if (isForNothing && reply.captured && reply.captured !== "pawn")
    return { kind: "hangs-piece", text: `Hangs the ${reply.captured} on ${reply.to}.` };
  const sequel = sanOf(
    fen,
    haul.moves.map(({ uci }) => uci),
  ).slice(1);
  return { kind: "loses-material", text: `Loses ${describeHaul(haul)} to ${sequel.join(" ")}.` };
}

function missedMaterial({ previous, move }: Turn, haul: Haul): Reason | undefined {
  const [first] = haul.moves;
  const kind = "misses-material";
  const isRecapture = previous?.captured && first.captured && previous.to === first.to;
  if (!isRecapture) return { kind, text: `Misses a chance to win ${describeHaul(haul)}.` };
  // Taking back with the wrong piece misses no recapture.
  if (move?.to === first.to) return undefined;
  return { kind, text: `Misses the recapture on ${first.to}.` };
}

function lostWin({ played, best }: Fault): Reason | undefined {
  const isLost = winningChance(best.score) >= WINNING && winningChance(played.score) <= NOT_WINNING;
  return isLost ? { kind: "throws-away-win", text: "Throws away the win." } : undefined;
}

function stalemate(fault: Fault): Reason | undefined {
  const chess = new Chess(fault.turn.fen);
  chess.play(fault.played.pv[0]);
  if (!chess.isStalemate() || !lostWin(fault)) return undefined;
  return { kind: "throws-away-win", text: "Throws away the win by stalemate." };
}

export function sanOf(fen: string, pv: string[]): string[] {
  const chess = new Chess(fen);
  return pv.map((move) => {
    const san = chess.san(move);
    chess.play(move);
    return san;
  });
}
