// AssemblyScript. One side's pieces, and the squares that they attack.
import { diagonals, east, first, kingSteps, knightSteps, straights, west } from "./attacks";

const reachTable = memory.data(64 * 8, 8);

@unmanaged
export class Army {
  pieces: u64;
  pawns: u64;
  knights: u64;
  bishops: u64;
  rooks: u64;
  queens: u64;
  officers: u64;

  byAny: u64;
  byTwo: u64;
  byPawns: u64;
  byKnights: u64;
  byBishops: u64;
  byRooks: u64;
  byQueens: u64;
  byKing: u64;

  color: i32;
  king: i32;
}

/** A set moved one rank forward, as the army sees it. */
export function ahead(army: Army, set: u64): u64 {
  return select(set >> 8, set << 8, army.color);
}

/** What the knight, bishop, rook or queen on a square attacks, once its army has been surveyed. */
export function reachFrom(square: i32): u64 {
  return load<u64>(square * 8, reachTable);
}

/** Fills in what an army attacks, given its pieces. */
export function survey(army: Army, occupied: u64): void {
  const steps = ahead(army, army.pawns);
  army.officers = army.knights | army.bishops | army.rooks | army.queens;
  army.king = first(army.pieces & ~army.pawns & ~army.officers) & 63;
  army.byKing = kingSteps(army.king);
  army.byPawns = west(steps) | east(steps);
  army.byAny = army.byPawns | army.byKing;
  army.byTwo = (west(steps) & east(steps)) | (army.byPawns & army.byKing);
  army.byKnights = army.byBishops = army.byRooks = army.byQueens = 0;

  const pastBishops = occupied & ~army.bishops;
  const pastRooks = occupied & ~army.rooks;
  for (let left = army.knights; left; left &= left - 1) {
    army.byKnights |= inline.always(note(army, left, knightSteps(first(left))));
  }
  for (let left = army.bishops; left; left &= left - 1) {
    army.byBishops |= inline.always(note(army, left, diagonals(first(left), occupied)));
  }
  for (let left = army.rooks; left; left &= left - 1) {
    army.byRooks |= inline.always(note(army, left, straights(first(left), pastRooks)));
  }
  for (let left = army.queens; left; left &= left - 1) {
    const slanted = inline.always(diagonals(first(left), pastBishops));
    army.byQueens |= inline.always(note(army, left, slanted | straights(first(left), pastRooks)));
  }
}

/** Records the reach of the first of `pieces`, and returns it. */
function note(army: Army, pieces: u64, reach: u64): u64 {
  store<u64>(first(pieces) * 8, reach, reachTable);
  army.byTwo |= army.byAny & reach;
  army.byAny |= reach;
  return reach;
}
