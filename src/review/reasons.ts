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
const MAX_DROP_PER_PAWN = 300;
/** A win is thrown away when the chance falls from the first of these to the second. */
const WINNING = 0.75;
const NOT_WINNING = 0.58;

export function explain(turn: Turn, { played, best }: Choice): Reason | undefined {
  if (!played) return undefined;
  const fault = { turn, played, best };
  return mate(fault, SHORT_MATE) ?? material(fault) ?? mate(fault, Infinity) ?? lostWin(fault);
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
  // A pawn may go on the way, but it is not why a game collapses.
  if (gap === 1 && drop > MAX_DROP_PER_PAWN) return undefined;
  // To be the reason, a haul has to make up the gap between the lines, give or take a pawn.
  if (got.net < 0 && offered.net >= -1 && -got.net >= offered.net) return lostMaterial(turn, got);
  if (offered.net > 0 && got.net <= 1) return missedMaterial(turn, offered);
  return undefined;
}

function lostMaterial({ fen }: Turn, haul: Haul): Reason {
  const [move, reply, ...rest] = haul.moves;
  if (rest.length === 0 && !move.captured && reply.captured && reply.captured !== "pawn")
    return { kind: "hangs-piece", text: `Hangs the ${reply.captured} on ${reply.to}.` };
  const sequel = sanOf(
    fen,
    haul.moves.map(({ uci }) => uci),
  ).slice(1);
  return { kind: "loses-material", text: `Loses ${describeHaul(haul)} to ${sequel.join(" ")}.` };
}

function missedMaterial({ previous }: Turn, haul: Haul): Reason {
  const [first] = haul.moves;
  const isRecapture = previous?.captured && first.captured && previous.to === first.to;
  return {
    kind: "misses-material",
    text: isRecapture
      ? `Misses the recapture on ${first.to}.`
      : `Misses a chance to win ${describeHaul(haul)}.`,
  };
}

function lostWin({ turn, played, best }: Fault): Reason | undefined {
  if (winningChance(best.score) < WINNING || winningChance(played.score) > NOT_WINNING)
    return undefined;
  const chess = new Chess(turn.fen);
  chess.play(played.pv[0]);
  const how = chess.isStalemate() ? " by stalemate" : "";
  return { kind: "throws-away-win", text: `Throws away the win${how}.` };
}

export function sanOf(fen: string, pv: string[]): string[] {
  const chess = new Chess(fen);
  return pv.map((move) => {
    const san = chess.san(move);
    chess.play(move);
    return san;
  });
}
