// How likely a quiet move is to be a node's best. One number orders, prunes and reduces it.
import { type Move, moveFrom, moveTo } from "../board/move.js";
import { PAWN, roleOf } from "../board/piece.js";
import { checkBit } from "./checks.js";
import type { Frame } from "./frame.js";
import { learntPromise } from "./history.js";
import { params } from "./parameters.js";
import { aimBit, looseBit, unguardedBit } from "./tactics.js";
import { position } from "./thread.js";
import { dangerBit } from "./threats.js";

/** It grows as the log of the odds. It needs `findTactics` and `findCheckSquares`. */
export function promiseOf(frame: Frame, move: Move): number {
  const from = moveFrom(move);
  const to = moveTo(move);
  const role = roleOf(position.squares[from]);
  const danger = dangerBit(frame, role, to);
  const risk = danger | unguardedBit(role, to);
  const check = checkBit(role, to);
  const stake = role === PAWN ? params.promisePawnRisk : params.promisePieceRisk;
  return (
    learntPromise(frame, move) +
    Math.imul(+(move === frame.killer), params.promiseKiller) +
    Math.imul(dangerBit(frame, role, from), params.promiseEscape) +
    Math.imul(looseBit(from), params.promiseRescue) +
    Math.imul(check, params.promiseCheck + frame.checkBonus) +
    Math.imul(check & ~risk, params.promiseSafeCheck) +
    Math.imul(aimBit(role, to) & ~risk, params.promiseAttack) -
    Math.imul(danger, params.promiseDanger) -
    Math.imul(risk, stake)
  );
}
