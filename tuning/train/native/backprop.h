// ../backprop.ts and ../skimmer.ts again, over the bytes of ../../data/format.ts.
// Squares and pieces are masked, so that damaged data cannot reach outside the weights.
#include <math.h>
#include <stdbool.h>
#include <stdint.h>

#include "passes.h"

#define KING 6
#define BOARD_BYTES 32

static const float CENTIPAWNS_PER_LOGIT = 130, FLAT_SCALE = 0.25f, FLAT_WEIGHT = 0.5f;
static const float FULL_SLOPE = 0.03f, MIN_SHARE = 0.1f;
// By piece, with the viewer's as White's.
static const int PLANES[16] = {0, 0, 1, 2, 3, 4, 5, 0, 0, 6, 7, 8, 9, 10, 11, 0};

// In the order of backprop.ts beside this. The first line is in bytes, from ../layout.ts.
typedef struct {
  int biases, heads, headBytes, rounded, gradients, root;
  int outputBuckets, isSkimming, kingBuckets[32];
} Plan;

typedef struct {
  Plan plan;
  char *memory;
  Row *rows, *tallies;
  // Row numbers.
  int biases, root;
  Trace trace;
  Row spare[3];
  float credit;
  double loss, samples;
} Backprop;

typedef struct {
  _Alignas(32) uint8_t board[64];
  int views[2], pieces;
  List lists[2];
} Root;

static uint64_t squaresWith(const uint8_t *board, int piece) {
  const __m256i *halves = (const __m256i *)board, wanted = _mm256_set1_epi8(piece);
  uint32_t low = _mm256_movemask_epi8(_mm256_cmpeq_epi8(_mm256_loadu_si256(halves), wanted));
  uint64_t high = _mm256_movemask_epi8(_mm256_cmpeq_epi8(_mm256_loadu_si256(halves + 1), wanted));
  return high << 32 | low;
}

static int viewOf(const Plan *plan, int side, int king) {
  int flip = side * 56 | (king & 4 ? 7 : 0), seen = king ^ flip;
  return plan->kingBuckets[seen >> 3 << 2 | (seen & 3)] << 6 | flip;
}

static int featureOf(int view, int piece, int square) {
  return ((view >> 6) * 12 + PLANES[(piece ^ (view >> 2 & 8)) & 15]) << 6 | ((square ^ view) & 63);
}

// Returns the side's view.
static int listBoard(const Backprop *self, List *list, const uint8_t *board, int side) {
  int view = viewOf(&self->plan, side, __builtin_ctzll(squaresWith(board, side << 3 | KING) | 1ull << 63));
  int count = 0;
  list->rows[count++] = self->biases;
  for (uint64_t bits = ~squaresWith(board, 0); bits; bits &= bits - 1) {
    list->rows[count++] = featureOf(view, board[__builtin_ctzll(bits)], __builtin_ctzll(bits));
  }
  list->adds = list->count = count;
  return view;
}

// `changes` is a square and a piece for each of `count`. Returns how many pieces the member has.
static int listMember(const Backprop *self, List *list, const Root *root, const uint8_t *changes,
                      int count, int side) {
  int view = root->views[side], end = 0;
  bool isOtherView = false;
  list->rows[end++] = self->root + side;
  EACH(change, count) {
    int square = changes[2 * change] & 63, piece = changes[2 * change + 1];
    isOtherView |= (piece == (side << 3 | KING)) & (viewOf(&self->plan, side, square) != view);
    list->rows[end] = featureOf(view, piece, square);
    end += piece != 0;
  }
  list->adds = end;
  EACH(change, count) {
    int square = changes[2 * change] & 63;
    list->rows[end] = featureOf(view, root->board[square], square);
    end += root->board[square] != 0;
  }
  list->count = end;
  int pieces = root->pieces + (list->adds - 1) - (end - list->adds);
  if (isOtherView) {
    uint8_t board[64];
    memcpy(board, root->board, sizeof board);
    EACH(change, count) board[changes[2 * change] & 63] = changes[2 * change + 1];
    listBoard(self, list, board, side);
  }
  return pieces;
}

// Squared error between winning chances. Returns its slope.
static float addLoss(Backprop *self, float odds, float labelOdds, float weight) {
  float chance = 1 / (1 + odds), error = chance - 1 / (1 + labelOdds);
  self->loss += weight * error * error;
  return 2 * weight * error * chance * (1 - chance);
}

static float fourthPower(float x) {
  return x * x * (x * x);
}

static float slopeAt(Backprop *self, float logit, int label) {
  float odds = expf(-logit * FLAT_SCALE), labelOdds = expf(label * (-FLAT_SCALE / CENTIPAWNS_PER_LOGIT));
  return addLoss(self, fourthPower(odds), fourthPower(labelOdds), 1) +
         addLoss(self, odds, labelOdds, FLAT_WEIGHT) * FLAT_SCALE;
}

static float skim(Backprop *self, float slope) {
  float share = fabsf(slope) * (1 / FULL_SLOPE);
  share = share < MIN_SHARE ? MIN_SHARE : share;
  share = share > 1 ? 1 : share;
  self->credit += share;
  if (self->credit < 1) return 0;
  self->credit--;
  return slope / share;
}

// Returns where the next member starts.
static const uint8_t *runMember(Backprop *self, const Root *root, const uint8_t *member, bool isLearning) {
  const Plan *plan = &self->plan;
  int turn = member[0] >> 7, changes = member[0] & 127, pieces;
  List lists[2];
  EACH(side, 2) pieces = listMember(self, &lists[side], root, member + 3, changes, turn ^ side);
  int bucket = ((pieces - 1) & 31) * plan->outputBuckets >> 5;
  char *head = self->memory + plan->heads + bucket * plan->headBytes;
  float logit = forward(&self->trace, self->rows, lists, (Head *)head);
  float slope = slopeAt(self, logit, (int16_t)(member[1] | member[2] << 8));
  if (isLearning && plan->isSkimming) slope = skim(self, slope);
  if (isLearning && slope != 0) {
    backward(&self->trace, self->tallies, lists, (Head *)head, (Head *)(head + plan->gradients), slope, self->spare);
  }
  return member + 3 + 2 * changes;
}

static void runFamily(Backprop *self, const uint8_t *bytes, bool isLearning) {
  Root root;
  EACH(pair, BOARD_BYTES) ((uint16_t *)root.board)[pair] = (bytes[pair] | bytes[pair] << 4) & 0x0f0f;
  EACH(side, 2) {
    root.views[side] = listBoard(self, &root.lists[side], root.board, side);
    gather(self->rows[self->root + side], self->rows, &root.lists[side]);
  }
  root.pieces = root.lists[0].count - 1;
  const uint8_t *member = bytes + BOARD_BYTES + 1;
  EACH(index, bytes[BOARD_BYTES]) member = runMember(self, &root, member, isLearning);
  self->samples += bytes[BOARD_BYTES];
  if (isLearning) EACH(side, 2) scatter(self->tallies, self->tallies[self->root + side], &root.lists[side]);
}
