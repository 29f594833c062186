// The passes of ../assembly/deep.ts again, with wider vectors, as a Node addon.
// That file says what each step is for. WIDTH and HIDDEN come from the compiler's command line.
//
// Memory is the limit, so the features' gradients are first tallied in sixteen bits.
#if !defined(__AVX2__) || !defined(__FMA__)
#error "this processor has no AVX2"
#endif

#include <immintrin.h>
#include <node_api.h>
#include <string.h>

#define SECOND 32
#define PAIRS (WIDTH / 2)
#define LANES 8
#define ROW_VECTORS (WIDTH * 2 / (int)sizeof(Shorts))
// Vectors of a row that stay in registers while every other row passes by.
#define TILE (ROW_VECTORS % 12 == 0 ? 12 : ROW_VECTORS % 8 == 0 ? 8 : 1)
#define EACH(index, count) for (int index = 0; index < (count); index++)

static const float PRODUCT_PENALTY = 2e-5f;
// A tally holds ±2, which this many families seldom reach.
static const float TALLY_SCALE = 16384;
static const int FAMILIES_PER_TALLY = 256;

typedef __m256 Floats;
#ifdef __AVX512BW__
typedef __v32hi Shorts;
#define addSaturating(a, b) (Shorts) _mm512_adds_epi16((__m512i)(a), (__m512i)(b))
#else
typedef __v16hi Shorts;
#define addSaturating(a, b) (Shorts) _mm256_adds_epi16((__m256i)(a), (__m256i)(b))
#endif

typedef struct {
  int adds, count, rows[126];
} List;

typedef struct {
  Floats first[WIDTH + 1][HIDDEN / LANES];
  Floats second[2 * HIDDEN + 1][SECOND / LANES];
  Floats last[SECOND / LANES], skip[HIDDEN / LANES];
  float bias;
} Head;

typedef struct {
  int heads, headBytes, rounded, gradients, root, lists;
} Places;

typedef struct {
  // A spare pair, always zero, fills the last vector of the active list.
  _Alignas(64) short clamped[WIDTH + 1][2];
  _Alignas(64) float products[WIDTH + 1];
  // Two int16 for each pair.
  _Alignas(64) int slopes[WIDTH + 1];
  _Alignas(32) float activations[2 * HIDDEN];
  Floats hidden[HIDDEN / LANES], deeper[SECOND / LANES];
  unsigned short active[WIDTH + LANES];
  int count, unsettled;
  __m128i lanesByMask[256];
  Places at;
  char *memory, *tallies;
  Head *head;
} Pass;

static const List *listAt(Pass *pass, int index) {
  return (List *)(pass->memory + pass->at.lists) + index;
}

static Shorts *roundedRow(Pass *pass, int row) {
  return (Shorts *)(pass->memory + pass->at.rounded + row / 2);
}

static Shorts *tallyRow(Pass *pass, int row) {
  return (Shorts *)(pass->tallies + row / 2);
}

static Floats clamp(Floats value) {
  return _mm256_min_ps(_mm256_max_ps(value, _mm256_setzero_ps()), _mm256_set1_ps(1));
}

static float sumLanes(Floats v) {
  return ((v[0] + v[4]) + (v[1] + v[5])) + ((v[2] + v[6]) + (v[3] + v[7]));
}

// Lane n of the result is the sum of the lanes of v[n].
static Floats sumEach(const Floats v[LANES]) {
  Floats low = _mm256_hadd_ps(_mm256_hadd_ps(v[0], v[1]), _mm256_hadd_ps(v[2], v[3]));
  Floats high = _mm256_hadd_ps(_mm256_hadd_ps(v[4], v[5]), _mm256_hadd_ps(v[6], v[7]));
  return _mm256_permute2f128_ps(low, high, 0x20) + _mm256_permute2f128_ps(low, high, 0x31);
}

static void gather(Pass *pass, Shorts *target, const List *list) {
  for (int at = 0; at < ROW_VECTORS; at += TILE) {
    Shorts sums[TILE] = {0};
    EACH(index, list->adds) {
      const Shorts *row = roundedRow(pass, list->rows[index]) + at;
      EACH(v, TILE) sums[v] += row[v];
    }
    for (int index = list->adds; index < list->count; index++) {
      const Shorts *row = roundedRow(pass, list->rows[index]) + at;
      EACH(v, TILE) sums[v] -= row[v];
    }
    EACH(v, TILE) target[at + v] = sums[v];
  }
}

// Lists the pairs whose product is above zero, and returns how many there are.
static int multiplyPairs(Pass *pass) {
  int count = 0;
  for (int pair = 0; pair < WIDTH; pair += LANES) {
    __m256i *values = (__m256i *)pass->clamped[pair];
    __m256i both = _mm256_min_epi16(_mm256_max_epi16(*values, _mm256_setzero_si256()), _mm256_set1_epi16(255));
    __m256i products = _mm256_srli_epi32(_mm256_madd_epi16(both, _mm256_srli_epi32(both, 16)), 9);
    *values = both;
    *(Floats *)&pass->products[pair] = _mm256_cvtepi32_ps(products) * (1.0f / 128);
    int mask = _mm256_movemask_ps((Floats)_mm256_cmpgt_epi32(products, _mm256_setzero_si256()));
    __m128i pairs = _mm_add_epi16(pass->lanesByMask[mask], _mm_set1_epi16(pair));
    _mm_storeu_si128((__m128i *)&pass->active[count], pairs);
    count += __builtin_popcount(mask);
  }
  return count;
}

static void forwardRoot(Pass *pass) {
  EACH(side, 2) gather(pass, roundedRow(pass, pass->at.root + side * WIDTH * 4), listAt(pass, side));
}

static float forward(Pass *pass, int bucket) {
  const Head *head = pass->head = (Head *)(pass->memory + pass->at.heads + bucket * pass->at.headBytes);
  EACH(side, 2) gather(pass, (Shorts *)pass->clamped[side * PAIRS], listAt(pass, 2 + side));
  int count = pass->count = multiplyPairs(pass);
  EACH(lane, LANES) pass->active[count + lane] = WIDTH;

  Floats hidden[HIDDEN / LANES], deeper[SECOND / LANES], total = {head->bias};
  // Several sums, so that each addition does not wait for the one before.
  Floats sums[4][HIDDEN / LANES] = {0};
  for (int first = 0; first < count; first += 4) {
    EACH(sum, 4) {
      int pair = pass->active[first + sum];
      EACH(v, HIDDEN / LANES) sums[sum][v] += head->first[pair][v] * pass->products[pair];
    }
  }
  EACH(v, HIDDEN / LANES) {
    hidden[v] = head->first[WIDTH][v] + (sums[0][v] + sums[1][v]) + (sums[2][v] + sums[3][v]);
    Floats clamped = clamp(pass->hidden[v] = hidden[v]);
    EACH(lane, LANES) {
      pass->activations[2 * (v * LANES + lane)] = clamped[lane];
      pass->activations[2 * (v * LANES + lane) + 1] = clamped[lane] * clamped[lane];
    }
    total += hidden[v] * head->skip[v];
  }
  EACH(v, SECOND / LANES) deeper[v] = head->second[2 * HIDDEN][v];
  EACH(input, 2 * HIDDEN) {
    EACH(v, SECOND / LANES) deeper[v] += head->second[input][v] * pass->activations[input];
  }
  EACH(v, SECOND / LANES) total += (pass->deeper[v] = clamp(deeper[v])) * head->last[v];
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
  return (Floats)((value > 0) & (value < 1) & (__v8si)slope);
}

static void backThroughUpperLayers(Pass *pass, Head *gradients, float slope, Floats *hiddenSlopes) {
  const Head *head = pass->head;
  Floats deeperSlopes[SECOND / LANES];
  gradients->bias += slope;
  EACH(v, SECOND / LANES) {
    gradients->last[v] += pass->deeper[v] * slope;
    deeperSlopes[v] = whereUnclamped(pass->deeper[v], head->last[v] * slope);
    gradients->second[2 * HIDDEN][v] += deeperSlopes[v];
  }
  EACH(v, HIDDEN / LANES) {
    Floats spread[LANES];
    EACH(lane, LANES) {
      int input = 2 * (v * LANES + lane);
      float clamped = pass->activations[input], squared = pass->activations[input + 1];
      spread[lane] =
          backThrough(head->second[input], gradients->second[input], deeperSlopes, SECOND / LANES, clamped) +
          backThrough(head->second[input + 1], gradients->second[input + 1], deeperSlopes, SECOND / LANES, squared) *
              (2 * clamped);
    }
    gradients->skip[v] += pass->hidden[v] * slope;
    hiddenSlopes[v] = whereUnclamped(pass->hidden[v], sumEach(spread)) + head->skip[v] * slope;
    gradients->first[WIDTH][v] += hiddenSlopes[v];
  }
}

static __v8si toTally(Floats slopes, __v8si factors) {
  Floats scaled = slopes * _mm256_cvtepi32_ps((__m256i)factors);
  return (__v8si)_mm256_cvtps_epi32(_mm256_min_ps(_mm256_max_ps(scaled, _mm256_set1_ps(-32767)), _mm256_set1_ps(32767)));
}

// Fills `slopes` for the active pairs, eight at a time.
static void backThroughProducts(Pass *pass, Head *gradients, const Floats *hiddenSlopes) {
  const Head *head = pass->head;
  memset(pass->slopes, 0, sizeof pass->slopes);
  for (int first = 0; first < pass->count; first += LANES) {
    Floats spread[LANES];
    __v8si values;
    EACH(lane, LANES) {
      int pair = pass->active[first + lane];
      values[lane] = *(int *)pass->clamped[pair];
      spread[lane] = backThrough(head->first[pair], gradients->first[pair], hiddenSlopes, HIDDEN / LANES,
                                 pass->products[pair]);
    }
    Floats slopes = (sumEach(spread) + PRODUCT_PENALTY) * (TALLY_SCALE / 256);
    __v8si a = values & 0xffff, b = values >> 16;
    __v8si both = (toTally(slopes, b & (a < 255)) & 0xffff) | toTally(slopes, a & (b < 255)) << 16;
    EACH(lane, LANES) pass->slopes[pass->active[first + lane]] = both[lane];
  }
}

// Adds a row of slopes to each listed row's tally, or takes it away.
static void scatter(Pass *pass, const Shorts *source, const List *list) {
  for (int at = 0; at < ROW_VECTORS; at += TILE) {
    Shorts slopes[TILE];
    EACH(v, TILE) slopes[v] = source[at + v];
    EACH(index, list->adds) {
      Shorts *row = tallyRow(pass, list->rows[index]) + at;
      EACH(v, TILE) row[v] = addSaturating(row[v], slopes[v]);
    }
    for (int index = list->adds; index < list->count; index++) {
      Shorts *row = tallyRow(pass, list->rows[index]) + at;
      EACH(v, TILE) row[v] = addSaturating(row[v], -slopes[v]);
    }
  }
}

static void backward(Pass *pass, float slope) {
  Head *gradients = (Head *)((char *)pass->head + pass->at.gradients);
  Floats hiddenSlopes[HIDDEN / LANES];
  backThroughUpperLayers(pass, gradients, slope, hiddenSlopes);
  backThroughProducts(pass, gradients, hiddenSlopes);
  EACH(side, 2) scatter(pass, (Shorts *)&pass->slopes[side * PAIRS], listAt(pass, 2 + side));
}

// Moves the tallies into the f32 gradients.
static void settle(Pass *pass) {
  float *restrict gradients = (float *)(pass->memory + pass->at.gradients);
  short *restrict tallies = (short *)pass->tallies;
  int features = pass->at.heads / sizeof(float);
  EACH(index, features) {
    gradients[index] += tallies[index] * (1 / TALLY_SCALE);
    tallies[index] = 0;
  }
  pass->unsettled = 0;
}

static void backwardRoot(Pass *pass) {
  EACH(side, 2) {
    Shorts *source = tallyRow(pass, pass->at.root + side * WIDTH * 4);
    scatter(pass, source, listAt(pass, side));
    memset(source, 0, WIDTH * sizeof(short));
  }
  if (++pass->unsettled == FAMILIES_PER_TALLY) settle(pass);
}

// The rest binds those five to JavaScript.

static Pass *passOf(napi_env env, napi_callback_info info, double *argument) {
  size_t count = argument ? 1 : 0;
  napi_value value;
  void *pass;
  napi_get_cb_info(env, info, &count, &value, NULL, &pass);
  if (argument) napi_get_value_double(env, value, argument);
  return pass;
}

static napi_value callForwardRoot(napi_env env, napi_callback_info info) {
  forwardRoot(passOf(env, info, NULL));
  return NULL;
}

static napi_value callForward(napi_env env, napi_callback_info info) {
  double bucket;
  napi_value logit;
  Pass *pass = passOf(env, info, &bucket);
  napi_create_double(env, forward(pass, bucket), &logit);
  return logit;
}

static napi_value callBackward(napi_env env, napi_callback_info info) {
  double slope;
  Pass *pass = passOf(env, info, &slope);
  backward(pass, slope);
  return NULL;
}

static napi_value callBackwardRoot(napi_env env, napi_callback_info info) {
  backwardRoot(passOf(env, info, NULL));
  return NULL;
}

static napi_value callSettle(napi_env env, napi_callback_info info) {
  settle(passOf(env, info, NULL));
  return NULL;
}

static void addMethod(napi_env env, napi_value object, const char *name, napi_callback call, void *data) {
  napi_value method;
  napi_create_function(env, name, NAPI_AUTO_LENGTH, call, data, &method);
  napi_set_named_property(env, object, name, method);
}

// open(memory, places) gives one thread its passes. They last as long as the process.
static napi_value callOpen(napi_env env, napi_callback_info info) {
  size_t count = 2;
  napi_value arguments[2], passes;
  void *memory, *places;
  napi_get_cb_info(env, info, &count, arguments, NULL, NULL);
  napi_get_typedarray_info(env, arguments[0], NULL, NULL, &memory, NULL, NULL);
  napi_get_typedarray_info(env, arguments[1], NULL, NULL, &places, NULL, NULL);
  Pass *pass = _mm_malloc(sizeof(Pass), 64);
  *pass = (Pass){.memory = memory, .at = *(Places *)places};
  size_t tallyBytes = pass->at.root / 2 + 2 * WIDTH * sizeof(short);
  pass->tallies = memset(_mm_malloc(tallyBytes, 64), 0, tallyBytes);
  EACH(mask, 256) {
    short *lanes = (short *)&pass->lanesByMask[mask];
    for (int bits = mask; bits; bits &= bits - 1) *lanes++ = __builtin_ctz(bits);
  }
  napi_create_object(env, &passes);
  addMethod(env, passes, "forwardRoot", callForwardRoot, pass);
  addMethod(env, passes, "forward", callForward, pass);
  addMethod(env, passes, "backward", callBackward, pass);
  addMethod(env, passes, "backwardRoot", callBackwardRoot, pass);
  addMethod(env, passes, "settle", callSettle, pass);
  return passes;
}

NAPI_MODULE_INIT() {
  addMethod(env, exports, "open", callOpen, NULL);
  return exports;
}
