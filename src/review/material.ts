// What a line wins or loses on the board, counted only where the captures have stopped.
import { Chess } from "../library/chess.js";
import type { Move } from "../library/move.js";
import type { Role } from "../library/pieces.js";

export const PAWNS: Record<Role, number> = {
  pawn: 1,
  knight: 3,
  bishop: 3,
  rook: 5,
  queen: 9,
  king: 0,
};

/** The captures and promotions of the first moves of a line. */
export interface Haul {
  /** In pawns, for the side that starts the line. */
  net: number;
  /** The moves up to the last that changed the material. */
  moves: Move[];
}

const NOTHING: Haul = { net: 0, moves: [] };
/** Material that changes hands later than this is no plain result of the first move. */
const REACH_PLIES = 8;
/** And it has to stay there this long. The far end of an engine's line is little more than a guess. */
const HORIZON_PLIES = 12;

const gainOf = ({ captured, promotion }: Move): number =>
  (captured ? PAWNS[captured] : 0) + (promotion ? PAWNS[promotion] - PAWNS.pawn : 0);

/** Whether a capture comes out ahead even if the capturer is taken in turn. */
export function winsMaterialAtOnce(chess: Chess, move: Move): boolean {
  chess.play(move);
  const canBeTaken = chess.moves({ to: move.to, only: "captures" }).length > 0;
  chess.undo();
  return gainOf(move) > (canBeTaken ? PAWNS[move.promotion ?? (move.role as Role)] : 0);
}

/** What a line soon wins or loses for good. Undefined if it ends before the captures do. */
export function haulOf(fen: string, pv: string[]): Haul | undefined {
  const hauls = haulsAtRest(fen, pv.slice(0, HORIZON_PLIES + 1));
  if (hauls.length === 0) return undefined;
  return hauls
    .filter((haul, index) => haul.moves.length <= REACH_PLIES && lasts(haul, hauls.slice(index)))
    .reduce((chosen, haul) => (isClearlyMore(haul, chosen) ? haul : chosen), NOTHING);
}

/** The haul so far, at each point after the first move where the line goes on quietly. */
function haulsAtRest(fen: string, pv: string[]): Haul[] {
  const chess = new Chess(fen);
  const moves: Move[] = [];
  const hauls: Haul[] = [];
  let haul = NOTHING;
  for (const uci of pv) {
    const wasCheck = chess.isCheck();
    const move = chess.play(uci);
    const gain = gainOf(move);
    if (moves.length > 0 && gain === 0 && !wasCheck && !chess.isCheck()) hauls.push(haul);
    moves.push(move);
    if (gain > 0)
      haul = { net: haul.net + (move.color === moves[0].color ? gain : -gain), moves: [...moves] };
  }
  return hauls;
}

/** A piece is still won when a pawn comes back for it. */
function lasts({ net }: Haul, later: Haul[]): boolean {
  const least = Math.max(1, Math.abs(net) - 1);
  return later.every((haul) => haul.net * Math.sign(net) >= least);
}

/** The first gain is the one to name, unless more than a pawn follows. */
const isClearlyMore = (haul: Haul, than: Haul): boolean =>
  than.net === 0 || Math.abs(haul.net) > Math.abs(than.net) + 1;

/** What the side that comes out ahead gets: "a rook", "the queen for a knight", "the exchange". */
export function describeHaul({ net, moves }: Haul): string {
  if (moves.some(({ promotion }) => promotion)) return "material";
  const takenBy = (isWinner: boolean) =>
    moves.flatMap(({ color, captured }) =>
      captured && ((color === moves[0].color) === net > 0) === isWinner ? captured : [],
    );
  const [won, given] = cancelTrades(takenBy(true), takenBy(false));
  if (won.length + given.length > 3) return "material";
  if (given.length === 0) return nameAll(won);
  const isExchange = won.join() === "rook" && given.length === 1 && PAWNS[given[0]] === 3;
  return isExchange ? "the exchange" : `${nameAll(won)} for ${nameAll(given)}`;
}

/** Takes out even trades: like for like first, then a knight for a bishop. */
function cancelTrades(ours: Role[], theirs: Role[]): [Role[], Role[]] {
  const left = [...theirs];
  const strike = (matches: (role: Role) => boolean) => {
    const index = left.findIndex(matches);
    if (index >= 0) left.splice(index, 1);
    return index >= 0;
  };
  const kept = ours
    .filter((role) => !strike((other) => other === role))
    .filter((role) => !strike((other) => PAWNS[other] === PAWNS[role]));
  return [kept, left];
}

function nameAll(roles: Role[]): string {
  const names = [...new Set(roles)]
    .sort((a, b) => PAWNS[b] - PAWNS[a])
    .map((role) => {
      const count = roles.filter((other) => other === role).length;
      if (count > 1) return `${count === 2 ? "two" : "three"} ${role}s`;
      return role === "queen" ? "the queen" : `a ${role}`;
    });
  return new Intl.ListFormat("en-GB").format(names);
}
