// AssemblyScript. Lists a position's cues; ../cues.ts says what each means, in plain code.
import { Army, ahead, reachFrom, survey } from "./army";
import { diagonals, east, first, knightSteps, rookRays, straights, west } from "./attacks";

const ATTACKED = 0;
const FREEDOM = 600;
const CHECKS = 856;
const LOOT = 984;
const PLANS = 1002;
const CUES_PER_SIDE = 1020;
/** A king's hunt from this on has a safe check in it: see `huntOf`. */
const QUEEN_CHECKS = 2 * 4;

const armies = memory.data(2 * offsetof<Army>(), 8);
/** For an officer's square: three times its role, from a knight's 1, plus its safe moves up to two. */
const prospects = memory.data(64);
/** Sixteen bits each. There are at most two for each square, and three more for each side. */
const cues = memory.data(2 * (2 * 64 + 2 * 3), 2);

export function firstCueAddress(): usize {
  return cues;
}

/** Returns how many there are. Each bitboard comes as its low half and its high half. */
export function findCues(
  turn: i32,
  oursLo: u32,
  oursHi: u32,
  theirsLo: u32,
  theirsHi: u32,
  pawnsLo: u32,
  pawnsHi: u32,
  knightsLo: u32,
  knightsHi: u32,
  bishopsLo: u32,
  bishopsHi: u32,
  rooksLo: u32,
  rooksHi: u32,
  queensLo: u32,
  queensHi: u32,
): i32 {
  const us = changetype<Army>(armies);
  const them = changetype<Army>(armies + offsetof<Army>());
  const occupied = join(oursLo | theirsLo, oursHi | theirsHi);
  for (let side = 0; side < 2; side++) {
    const army = side ? them : us;
    army.color = turn ^ side;
    army.pieces = side ? join(theirsLo, theirsHi) : join(oursLo, oursHi);
    army.pawns = army.pieces & join(pawnsLo, pawnsHi);
    army.knights = army.pieces & join(knightsLo, knightsHi);
    army.bishops = army.pieces & join(bishopsLo, bishopsHi);
    army.rooks = army.pieces & join(rooksLo, rooksHi);
    army.queens = army.pieces & join(queensLo, queensHi);
    inline.always(survey(army, occupied));
  }
  const ourHunt = inline.always(huntOf(us, them));
  const theirHunt = inline.always(huntOf(them, us));
  const middle = inline.always(listSide(cues, 0, us, them, ourHunt, theirHunt));
  const end = inline.always(listSide(middle, CUES_PER_SIDE, them, us, theirHunt, ourHunt));
  return i32(end - cues) >> 1;
}

function listSide(start: usize, base: i32, us: Army, them: Army, hunt: i32, reply: i32): usize {
  let end = inline.always(listFreedom(start, base + FREEDOM, us, them));
  end = inline.always(listAttacked(end, base + ATTACKED, us, them));
  store<u16>(end, base + CHECKS + hunt);
  store<u16>(
    end,
    base + LOOT + inline.always(lootOf(us, them)) * 2 + i32(reply >= QUEEN_CHECKS),
    2,
  );
  store<u16>(end, base + PLANS + inline.always(plansOf(us, them)), 4);
  return end + 6;
}

function listFreedom(start: usize, base: i32, us: Army, them: Army): usize {
  const open = ~(us.pieces | them.byPawns | (them.byAny & ~us.byTwo));
  const forRooks = open & ~(them.byKnights | them.byBishops);
  const forQueens = forRooks & ~them.byRooks;
  let end = inline.always(listOfficers(start, base, us, 1, open));
  end = inline.always(listOfficers(end, base, us, 2, open));
  end = inline.always(listOfficers(end, base, us, 3, forRooks));
  return inline.always(listOfficers(end, base, us, 4, forQueens));
}

function listOfficers(start: usize, base: i32, us: Army, role: i32, open: u64): usize {
  const pieces =
    role === 1 ? us.knights : role === 2 ? us.bishops : role === 3 ? us.rooks : us.queens;
  let end = start;
  for (let left = pieces; left; left &= left - 1, end += 2) {
    const square = first(left);
    const moves = countUpTo(reachFrom(square) & open, 3);
    const place = (role - 1) * 8 + rankOf(us, square);
    store<u8>(square, role * 3 + min(moves, 2), prospects);
    store<u16>(end, base + (place * 4 + moves) * 2 + has(us.byAny, square));
  }
  return end;
}

function listAttacked(start: usize, base: i32, us: Army, them: Army): usize {
  const byMinors = them.byPawns | them.byKnights | them.byBishops;
  const byRooks = byMinors | them.byRooks;
  const byQueens = byRooks | them.byQueens;
  const unblocked = ~ahead(them, us.pieces | them.pieces);
  let end = start;
  for (let left = (us.pawns | us.officers) & them.byAny; left; left &= left - 1, end += 2) {
    const at = first(left);
    const asPawn = select(2, has(unblocked, at), rankOf(us, at) > 4);
    const victim = select(asPawn, i32(load<u8>(at, prospects)), has(us.pawns, at));
    const attacker =
      has(them.byPawns, at) + has(byMinors, at) + has(byRooks, at) + has(byQueens, at);
    const defence = has(us.byAny, at) + has(us.byTwo | us.byPawns, at) + has(us.byPawns, at);
    store<u16>(end, base + ((victim * 5 + attacker) * 4 + defence) * 2 + has(them.byTwo, at));
  }
  return end;
}

function safeSquares(us: Army, them: Army): u64 {
  const overrun = us.byTwo & ~them.byTwo & (them.byKing | them.byQueens);
  return ~us.pieces & (~them.byAny | overrun);
}

function huntOf(us: Army, them: Army): i32 {
  const safe = safeSquares(us, them);
  const occupied = us.pieces | them.pieces;
  const king = them.king;
  const diagonal = safe & inline.always(diagonals(king, occupied));
  const straight = safe & inline.always(straights(king, occupied));
  const byQueen = (diagonal | straight) & us.byQueens & ~them.byQueens;
  const queen = any(us.queens) + any(byQueen) + any(byQueen & them.byKing);
  const byKnight = any(safe & knightSteps(king) & us.byKnights);
  const checks = byKnight * 4 + any(diagonal & us.byBishops) * 2 + any(straight & us.byRooks);
  return (checks * 4 + queen) * 4 + countUpTo(them.byKing & ~them.pieces & ~us.byAny, 3);
}

function lootOf(us: Army, them: Army): i32 {
  const outnumbered = (us.byAny & ~them.byAny) | (us.byTwo & ~them.byTwo & ~them.byPawns);
  const byMinors = (us.byKnights | us.byBishops) & (them.rooks | them.queens);
  const outbid = us.byPawns | byMinors | (us.byRooks & them.queens);
  const officers = countUpTo((outnumbered | outbid) & them.officers, 2);
  return officers * 3 + countUpTo(outnumbered & them.pawns, 2);
}

function plansOf(us: Army, them: Army): i32 {
  const occupied = us.pieces | them.pieces;
  const safe = safeSquares(us, them);
  const pushes = ahead(us, us.pawns) & ~(occupied | them.byPawns) & (us.byAny | ~them.byAny);
  const pushed = countUpTo(ahead(us, west(pushes) | east(pushes)) & them.pieces & ~them.pawns, 2);

  let hits = knightSteps(them.king);
  let forks: u64 = 0;
  const leaps = us.byKnights & safe;
  const prey = them.rooks | them.queens | (them.bishops & ~them.byAny);
  for (let left = select(prey, u64(0), us.knights); left; left &= left - 1) {
    forks |= hits & knightSteps(first(left));
    hits |= knightSteps(first(left));
  }

  let harassing: u64 = 0;
  for (let left = them.queens; left; left &= left - 1) {
    const straight = rookRays(first(left));
    harassing |= reachFrom(first(left)) & ((straight & us.byRooks) | (~straight & us.byBishops));
  }
  const leap = any(leaps & hits) + any(leaps & forks);
  return (pushed * 3 + leap) * 2 + any(harassing & safe & us.byTwo);
}

function join(lo: u32, hi: u32): u64 {
  return (u64(hi) << 32) | lo;
}

function has(set: u64, square: i32): i32 {
  return i32(set >> square) & 1;
}

function any(set: u64): i32 {
  return i32(set !== 0);
}

function countUpTo(set: u64, most: i32): i32 {
  return min(i32(popcnt(set)), most);
}

function rankOf(army: Army, square: i32): i32 {
  return (square >> 3) ^ (army.color * 7);
}
