// The passes of ../assembly/deep.ts again, which says what each step is for.
// Memory is the limit, so the features' gradients are first tallied in sixteen bits.
#include <string.h>

#include "vectors.h"

#define SECOND 32
#define ROW_VECTORS (WIDTH / 2 / LANES)
#define HIDDEN_VECTORS (HIDDEN / LANES)
#define SECOND_VECTORS (SECOND / LANES)
// Vectors of a row that stay in registers while every other row passes by.
#define FITS(count) (ROW_VECTORS % count == 0 && count <= LANES * 3 / 2)
#define TILE (FITS(24) ? 24 : FITS(16) ? 16 : FITS(12) ? 12 : FITS(8) ? 8 : 1)

static const float PRODUCT_PENALTY = 2e-5f;
// A tally holds ±2.
static const float TALLY_SCALE = 16384;

typedef Shorts Row[ROW_VECTORS];

// Row numbers: those to add, then those to subtract.
typedef struct {
  int adds, count, rows[256];
} List;

typedef struct {
  Floats first[WIDTH + 1][HIDDEN_VECTORS];
  Floats second[2 * HIDDEN + 1][SECOND_VECTORS];
  Floats last[SECOND_VECTORS], skip[HIDDEN_VECTORS];
  float bias;
} Head;

// What the forward pass leaves for the backward one.
typedef struct {
  // For each product above zero, a byte each: a factor, its lane, the other factor, its vector.
  _Alignas(64) int active[WIDTH + LANES];
  _Alignas(64) int pairs[WIDTH];
  _Alignas(64) float products[WIDTH];
  Floats hidden[HIDDEN_VECTORS], clamped[HIDDEN_VECTORS], squared[HIDDEN_VECTORS];
  Floats deeper[SECOND_VECTORS];
  int count;
} Trace;

static inline void sumTile(Shorts sums[TILE], const Row *rows, const List *list, int at) {
  ALL(v, TILE) sums[v] = rows[list->rows[0]][at + v];
  for (int index = 1; index < list->adds; index++) {
    const Shorts *row = rows[list->rows[index]] + at;
    ALL(v, TILE) sums[v] += row[v];
  }
  for (int index = list->adds; index < list->count; index++) {
    const Shorts *row = rows[list->rows[index]] + at;
    ALL(v, TILE) sums[v] -= row[v];
  }
}

static void gather(Row target, const Row *rows, const List *list) {
  for (int at = 0; at < ROW_VECTORS; at += TILE) {
    Shorts sums[TILE];
    sumTile(sums, rows, list, at);
    ALL(v, TILE) target[at + v] = sums[v];
  }
}

static void findActive(Trace *trace, const Row *rows, const List lists[2]) {
  int *end = trace->active;
  Ints places = laneNumbers() << 8;
  EACH(side, 2) {
    for (int at = 0; at < ROW_VECTORS; at += TILE) {
      Shorts sums[TILE];
      sumTile(sums, rows, &lists[side], at);
      ALL(v, TILE) {
        Ints factors = (Ints)withinByte(sums[v]);
        end += keepAbove(end, factors | places, dotPairs(factors, factors >> 16), 511);
        places += 1 << 24;
      }
    }
  }
  memset(end, 0, sizeof(Ints));
  trace->count = end - trace->active;
}

static void multiplyActive(Trace *trace) {
  for (int first = 0; first < trace->count; first += LANES) {
    Ints active = *(Ints *)&trace->active[first];
    Ints products = dotPairs(active & 255, active >> 16 & 255) >> 9;
    Ints pairs = (active >> 24 & 255) * LANES + (active >> 8 & 255);
    *(Floats *)&trace->products[first] = toFloats(products) * (1.0f / 128);
    // The last vector is filled up with a spare pair.
    *(Ints *)&trace->pairs[first] = pairs | ((active == 0) & WIDTH);
  }
}

// The logit. The lists are the side to move's, then its opponent's.
static float forward(Trace *trace, const Row *rows, const List lists[2], const Head *head) {
  findActive(trace, rows, lists);
  multiplyActive(trace);

  // Several sums, so that each addition does not wait for the one before.
  Floats sums[4][HIDDEN_VECTORS] = {0}, total = {head->bias};
  for (int first = 0; first < trace->count; first += LANES) {
    ALL(lane, LANES) {
      const Floats *weights = head->first[trace->pairs[first + lane]];
      EACH(v, HIDDEN_VECTORS) sums[lane % 4][v] += weights[v] * trace->products[first + lane];
    }
  }
  EACH(v, HIDDEN_VECTORS) {
    trace->hidden[v] = head->first[WIDTH][v] + (sums[0][v] + sums[1][v]) + (sums[2][v] + sums[3][v]);
    trace->clamped[v] = within(trace->hidden[v], 0, 1);
    trace->squared[v] = trace->clamped[v] * trace->clamped[v];
    total += trace->hidden[v] * head->skip[v];
  }
  EACH(v, SECOND_VECTORS) {
    Floats plain = head->second[2 * HIDDEN][v], squared = {0};
    EACH(neuron, HIDDEN) {
      plain += head->second[2 * neuron][v] * ((float *)trace->clamped)[neuron];
      squared += head->second[2 * neuron + 1][v] * ((float *)trace->squared)[neuron];
    }
    trace->deeper[v] = within(plain + squared, 0, 1);
    total += trace->deeper[v] * head->last[v];
  }
  return sumLanes(total);
}

// For one input of a layer: adds to its weights' gradients, and returns its own slope, spread over lanes.
static inline Floats backThrough(const Floats *weights, Floats *gradients, const Floats *slopes,
                                 int vectors, float input) {
  Floats sum = {0};
  EACH(v, vectors) {
    sum += weights[v] * slopes[v];
    gradients[v] += slopes[v] * input;
  }
  return sum;
}

static Floats whereUnclamped(Floats value, Floats slope) {
  return (Floats)((value > 0) & (value < 1) & (Ints)slope);
}

static void backThroughUpperLayers(const Trace *trace, const Head *head, Head *gradients, float slope,
                                   Floats *hiddenSlopes) {
  Floats slopes[SECOND_VECTORS];
  gradients->bias += slope;
  EACH(v, SECOND_VECTORS) {
    gradients->last[v] += trace->deeper[v] * slope;
    slopes[v] = whereUnclamped(trace->deeper[v], head->last[v] * slope);
    gradients->second[2 * HIDDEN][v] += slopes[v];
  }
  EACH(v, HIDDEN_VECTORS) {
    Floats spread[LANES];
    ALL(lane, LANES) {
      int input = 2 * (v * LANES + lane);
      float clamped = trace->clamped[v][lane], squared = trace->squared[v][lane];
      Floats ofPlain = backThrough(head->second[input], gradients->second[input], slopes, SECOND_VECTORS, clamped);
      Floats ofSquare =
          backThrough(head->second[input + 1], gradients->second[input + 1], slopes, SECOND_VECTORS, squared);
      spread[lane] = ofPlain + ofSquare * (2 * clamped);
    }
    gradients->skip[v] += trace->hidden[v] * slope;
    hiddenSlopes[v] = whereUnclamped(trace->hidden[v], sumEach(spread)) + head->skip[v] * slope;
    gradients->first[WIDTH][v] += hiddenSlopes[v];
  }
}

static Ints toTally(Floats slopes, Ints factors) {
  return toNearest(within(slopes * toFloats(factors), -32767, 32767));
}

// Writes two int16 for each active pair into `pairSlopes`.
static void backThroughProducts(const Trace *trace, const Head *head, Head *gradients,
                                const Floats *hiddenSlopes, int *pairSlopes) {
  for (int first = 0; first < trace->count; first += LANES) {
    Floats spread[LANES];
    ALL(lane, LANES) {
      int pair = trace->pairs[first + lane];
      spread[lane] = backThrough(head->first[pair], gradients->first[pair], hiddenSlopes, HIDDEN_VECTORS,
                                 trace->products[first + lane]);
    }
    Floats slopes = (sumEach(spread) + PRODUCT_PENALTY) * (TALLY_SCALE / 256);
    Ints active = *(Ints *)&trace->active[first], a = active & 255, b = active >> 16 & 255;
    Ints both = (toTally(slopes, b & (a < 255)) & 0xffff) | toTally(slopes, a & (b < 255)) << 16;
    EACH(lane, LANES) pairSlopes[trace->pairs[first + lane]] = both[lane];
  }
}

// Adds a row of slopes to each listed row's tally, or takes it away. Leaves the source at zero.
static void scatter(Row *tallies, Row source, const List *list) {
  for (int at = 0; at < ROW_VECTORS; at += TILE) {
    Shorts slopes[TILE];
    ALL(v, TILE) slopes[v] = source[at + v];
    EACH(index, list->count) {
      if (index == list->adds) {
        ALL(v, TILE) slopes[v] = -slopes[v];
      }
      Shorts *row = tallies[list->rows[index]] + at;
      ALL(v, TILE) row[v] = addSaturating(row[v], slopes[v]);
    }
  }
  memset(source, 0, sizeof(Row));
}

// `spare` is three rows of zeros.
static void backward(const Trace *trace, Row *tallies, const List lists[2], const Head *head,
                     Head *gradients, float slope, Row spare[3]) {
  Floats hiddenSlopes[HIDDEN_VECTORS];
  backThroughUpperLayers(trace, head, gradients, slope, hiddenSlopes);
  backThroughProducts(trace, head, gradients, hiddenSlopes, (int *)spare);
  EACH(side, 2) scatter(tallies, spare[side], &lists[side]);
}

// Moves the tallies into the f32 gradients.
static void settle(float *restrict gradients, short *restrict tallies, int count) {
  EACH(index, count) {
    gradients[index] += tallies[index] * (1 / TALLY_SCALE);
    tallies[index] = 0;
  }
}
