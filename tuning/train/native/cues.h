// src/eval/assembly/cues.ts again, with what it imports. src/eval/cues.ts says what each cue means.
#include <stdint.h>

#include "vectors.h"

enum { ANY, PAWN, KNIGHT, BISHOP, ROOK, QUEEN, KING };
enum { ATTACKED = 0, FREEDOM = 600, CHECKS = 856, LOOT = 984, PLANS = 1002, CUES_PER_SIDE = 1020 };
// Two for each square, and three for each side.
#define MAX_CUES 134

typedef uint64_t Set;

#define SQUARES(square, set) for (Set left = (set), square; left && (square = __builtin_ctzll(left), 1); left &= left - 1)

// Both arrays go by role.
typedef struct {
  Set pieces[7], reach[7], twice;
  int color, hasCheck;
} Army;

static Set knightSteps[64], kingSteps[64], lines[64][4];

__attribute__((constructor)) static void listSteps(void) {
  EACH(from, 64) EACH(to, 64) {
    int files = to % 8 - from % 8, ranks = to / 8 - from / 8, distance = files * files + ranks * ranks;
    int onLine[4] = {files == ranks, files == -ranks, files == 0, ranks == 0};
    knightSteps[from] |= (Set)(distance == 5) << to;
    kingSteps[from] |= (Set)(distance == 1 || distance == 2) << to;
    EACH(line, 4) lines[from][line] |= (Set)(onLine[line] && distance > 0) << to;
  }
}

static Set slide(int square, int index, Set occupied) {
  Set line = lines[square][index], below = (1ull << square) - 1, blockers = line & occupied;
  Set upper = blockers & ~below;
  return line & (upper ^ (upper - (1ull << 63 >> __builtin_clzll((blockers & below) | 1))));
}

static Set diagonals(int square, Set occupied) { return slide(square, 0, occupied) | slide(square, 1, occupied); }
static Set straights(int square, Set occupied) { return slide(square, 2, occupied) | slide(square, 3, occupied); }
static Set ahead(const Army *army, Set set) { return army->color ? set >> 8 : set << 8; }
static Set west(Set set) { return (set & 0xfefefefefefefefe) >> 1; }
static Set east(Set set) { return (set & 0x7f7f7f7f7f7f7f7f) << 1; }
static int has(Set set, int square) { return set >> square & 1; }
static int kingOf(const Army *army) { return __builtin_ctzll(army->pieces[KING] | 1ull << 63); }
static Set officersOf(const Army *army) { return army->pieces[ANY] & ~army->pieces[PAWN] & ~army->pieces[KING]; }

static int countUpTo(Set set, int most) {
  int count = __builtin_popcountll(set);
  return count < most ? count : most;
}

static Set addReach(Army *army, int role, Set reach) {
  army->twice |= army->reach[ANY] & reach;
  army->reach[ANY] |= reach;
  army->reach[role] |= reach;
  return reach;
}

static void survey(Army *army, Set occupied, Set reachFrom[64]) {
  const Set *own = army->pieces, pastRooks = occupied & ~own[ROOK];
  addReach(army, PAWN, west(ahead(army, own[PAWN])));
  addReach(army, PAWN, east(ahead(army, own[PAWN])));
  addReach(army, KING, kingSteps[kingOf(army)]);
  SQUARES(at, own[KNIGHT]) reachFrom[at] = addReach(army, KNIGHT, knightSteps[at]);
  SQUARES(at, own[BISHOP]) reachFrom[at] = addReach(army, BISHOP, diagonals(at, occupied));
  SQUARES(at, own[ROOK]) reachFrom[at] = addReach(army, ROOK, straights(at, pastRooks));
  SQUARES(at, own[QUEEN]) {
    reachFrom[at] = addReach(army, QUEEN, diagonals(at, occupied & ~own[BISHOP]) | straights(at, pastRooks));
  }
}

static int *listPieces(int *end, const Army *us, const Army *them, const uint8_t *board, const Set reachFrom[64]) {
  Set occupied = us->pieces[ANY] | them->pieces[ANY];
  Set byPawn = them->reach[PAWN], byMinor = byPawn | them->reach[KNIGHT] | them->reach[BISHOP];
  Set byRook = byMinor | them->reach[ROOK], byQueen = byRook | them->reach[QUEEN];
  Set closed = us->pieces[ANY] | (them->reach[ANY] & ~us->twice);
  Set cheaper[8] = {[KNIGHT] = byPawn, [BISHOP] = byPawn, [ROOK] = byMinor, [QUEEN] = byRook};
  int escapes[64];
  SQUARES(at, officersOf(us)) {
    int role = board[at] & 7, rank = at >> 3 ^ us->color * 7;
    int moves = countUpTo(reachFrom[at] & ~closed & ~cheaper[role], 3);
    escapes[at] = moves - (moves == 3);
    *end++ = FREEDOM + (((role - KNIGHT) * 8 + rank) * 4 + moves) * 2 + has(us->reach[ANY], at);
  }
  SQUARES(at, us->pieces[ANY] & ~us->pieces[KING] & them->reach[ANY]) {
    int role = board[at] & 7, rank = at >> 3 ^ us->color * 7;
    int prospects = role != PAWN ? escapes[at] : rank > 4 ? 2 : has(~ahead(them, occupied), at);
    int attacker = has(byPawn, at) + has(byMinor, at) + has(byRook, at) + has(byQueen, at);
    int defence = has(us->reach[PAWN], at) ? 3 : has(us->reach[ANY], at) + has(us->twice, at);
    *end++ = ATTACKED + ((((role - PAWN) * 3 + prospects) * 5 + attacker) * 4 + defence) * 2 + has(them->twice, at);
  }
  return end;
}

static Set safeSquares(const Army *us, const Army *them) {
  Set overrun = us->twice & ~them->twice & (them->reach[KING] | them->reach[QUEEN]);
  return ~us->pieces[ANY] & (~them->reach[ANY] | overrun);
}

static int huntCue(Army *us, const Army *them) {
  Set occupied = us->pieces[ANY] | them->pieces[ANY], safe = safeSquares(us, them), ring = them->reach[KING];
  Set diagonal = diagonals(kingOf(them), occupied), straight = straights(kingOf(them), occupied);
  Set byQueen = (diagonal | straight) & us->reach[QUEEN] & safe & ~them->reach[QUEEN];
  int queen = !!us->pieces[QUEEN] + !!byQueen + !!(byQueen & ring);
  int checks = !!(knightSteps[kingOf(them)] & us->reach[KNIGHT] & safe) * 4 +
               !!(diagonal & us->reach[BISHOP] & safe) * 2 + !!(straight & us->reach[ROOK] & safe);
  us->hasCheck = checks || byQueen;
  return CHECKS + (checks * 4 + queen) * 4 + countUpTo(ring & ~them->pieces[ANY] & ~us->reach[ANY], 3);
}

static int lootCue(const Army *us, const Army *them) {
  const Set *theirs = them->pieces, *reach = us->reach;
  Set outnumbered = (reach[ANY] & ~them->reach[ANY]) | (us->twice & ~them->twice & ~them->reach[PAWN]);
  Set outbid = (reach[PAWN] & ~theirs[PAWN]) | ((reach[KNIGHT] | reach[BISHOP]) & (theirs[ROOK] | theirs[QUEEN])) |
               (reach[ROOK] & theirs[QUEEN]);
  int officers = countUpTo((outnumbered | outbid) & officersOf(them), 2);
  return LOOT + (officers * 3 + countUpTo(outnumbered & theirs[PAWN], 2)) * 2 + them->hasCheck;
}

static int plansCue(const Army *us, const Army *them, const Set reachFrom[64]) {
  const Set *theirs = them->pieces;
  Set occupied = us->pieces[ANY] | theirs[ANY], safe = safeSquares(us, them), once = 0, forks = 0, harassing = 0;
  Set pushes = ahead(us, us->pieces[PAWN]) & ~occupied & ~them->reach[PAWN] & (us->reach[ANY] | ~them->reach[ANY]);
  int pushed = countUpTo(ahead(us, west(pushes) | east(pushes)) & theirs[ANY] & ~theirs[PAWN], 2);
  SQUARES(at, theirs[ROOK] | theirs[QUEEN] | theirs[KING] | (theirs[BISHOP] & ~them->reach[ANY])) {
    forks |= once & knightSteps[at];
    once |= knightSteps[at];
  }
  SQUARES(at, theirs[QUEEN]) {
    Set straight = lines[at][2] | lines[at][3];
    harassing |= reachFrom[at] & ((straight & us->reach[ROOK]) | (~straight & us->reach[BISHOP]));
  }
  Set leaps = us->reach[KNIGHT] & safe;
  return PLANS + (pushed * 3 + !!(leaps & once) + !!(leaps & forks)) * 2 + !!(harassing & safe & us->twice);
}

static Set squaresWith(const uint8_t *board, int piece) {
  const __m256i *halves = (const __m256i *)board, wanted = _mm256_set1_epi8(piece);
  uint32_t low = _mm256_movemask_epi8(_mm256_cmpeq_epi8(_mm256_loadu_si256(halves), wanted));
  Set high = _mm256_movemask_epi8(_mm256_cmpeq_epi8(_mm256_loadu_si256(halves + 1), wanted));
  return high << 32 | low;
}

// Returns how many there are.
static int listCues(int cues[MAX_CUES], const uint8_t *board, int turn) {
  Army armies[2] = {{.color = turn}, {.color = !turn}};
  Set reachFrom[64], occupied = ~squaresWith(board, 0);
  EACH(side, 2) {
    Army *army = &armies[side];
    for (int role = PAWN; role <= KING; role++) {
      army->pieces[ANY] |= army->pieces[role] = squaresWith(board, army->color << 3 | role);
    }
    survey(army, occupied, reachFrom);
  }
  int hunts[2] = {huntCue(&armies[0], &armies[1]), huntCue(&armies[1], &armies[0])}, *end = cues;
  EACH(side, 2) {
    const Army *us = &armies[side], *them = &armies[!side];
    int *cue = end;
    end = listPieces(end, us, them, board, reachFrom);
    *end++ = hunts[side];
    *end++ = lootCue(us, them);
    *end++ = plansCue(us, them, reachFrom);
    if (side) while (cue < end) *cue++ += CUES_PER_SIDE;
  }
  return end - cues;
}
