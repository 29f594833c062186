// The passes of ../assembly/deep.ts again, with AVX2's wider vectors, as a Node addon.
// That file says what each step is for. WIDTH and HIDDEN come from the compiler's command line.
#if !defined(__AVX2__) || !defined(__FMA__)
#error "this processor has no AVX2"
#endif

#include <immintrin.h>
#include <node_api.h>
#include <string.h>

#define SECOND 32
#define PAIRS (WIDTH / 2)
#define LANES 8
// Vectors of an accumulator that stay in registers while every row passes by.
#define TILE (WIDTH % 128 == 0 ? 8 : 2)
#define EACH(index, count) for (int index = 0; index < (count); index++)

static const float PRODUCT_PENALTY = 2e-5f;

typedef __m256 Floats;
typedef float Pair __attribute__((vector_size(8)));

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
  _Alignas(32) short clamped[WIDTH][2];
  _Alignas(32) float products[WIDTH];
  _Alignas(32) float activations[2 * HIDDEN];
  Floats hidden[HIDDEN / LANES], deeper[SECOND / LANES];
  Pair slopes[WIDTH + LANES];
  int active[WIDTH + LANES], activeValues[WIDTH + LANES], ends[2];
  unsigned char lanesByMask[256][LANES];
  Places at;
  char *memory;
  Head *head;
} Pass;

static const List *listAt(Pass *pass, int index) {
  return (List *)(pass->memory + pass->at.lists) + index;
}

static __m256i *roundedRow(Pass *pass, int row) {
  return (__m256i *)(pass->memory + pass->at.rounded + row / 2);
}

static void *gradientRow(Pass *pass, int row) {
  return pass->memory + pass->at.gradients + row;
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

static void gather(Pass *pass, __m256i *target, const List *list) {
  for (int at = 0; at < WIDTH / 16; at += TILE) {
    __m256i sums[TILE] = {0};
    EACH(index, list->adds) {
      const __m256i *row = roundedRow(pass, list->rows[index]) + at;
      EACH(v, TILE) sums[v] = _mm256_add_epi16(sums[v], row[v]);
    }
    for (int index = list->adds; index < list->count; index++) {
      const __m256i *row = roundedRow(pass, list->rows[index]) + at;
      EACH(v, TILE) sums[v] = _mm256_sub_epi16(sums[v], row[v]);
    }
    EACH(v, TILE) target[at + v] = sums[v];
  }
}

static int multiplyPairs(Pass *pass, int first, int count) {
  for (int pair = first; pair < first + PAIRS; pair += LANES) {
    __m256i *values = (__m256i *)pass->clamped[pair];
    *values = _mm256_min_epi16(_mm256_max_epi16(*values, _mm256_setzero_si256()), _mm256_set1_epi16(255));
    __m256i products = _mm256_srli_epi32(_mm256_madd_epi16(*values, _mm256_srli_epi32(*values, 16)), 9);
    *(Floats *)&pass->products[pair] = _mm256_cvtepi32_ps(products) * (1.0f / 128);
    int mask = _mm256_movemask_ps((Floats)_mm256_cmpgt_epi32(products, _mm256_setzero_si256()));
    __m256i lanes = _mm256_cvtepu8_epi32(_mm_loadl_epi64((__m128i *)pass->lanesByMask[mask]));
    _mm256_storeu_si256((__m256i *)&pass->active[count], _mm256_add_epi32(lanes, _mm256_set1_epi32(pair)));
    _mm256_storeu_si256((__m256i *)&pass->activeValues[count], _mm256_permutevar8x32_epi32(*values, lanes));
    count += __builtin_popcount(mask);
  }
  return count;
}

static void forwardRoot(Pass *pass) {
  EACH(side, 2) gather(pass, roundedRow(pass, pass->at.root + side * WIDTH * 4), listAt(pass, side));
}

static float forward(Pass *pass, int bucket) {
  const Head *head = pass->head = (Head *)(pass->memory + pass->at.heads + bucket * pass->at.headBytes);
  int count = 0;
  EACH(side, 2) {
    gather(pass, (__m256i *)pass->clamped[side * PAIRS], listAt(pass, 2 + side));
    pass->ends[side] = count = multiplyPairs(pass, side * PAIRS, count);
  }

  Floats hidden[HIDDEN / LANES], deeper[SECOND / LANES], total = {head->bias};
  EACH(v, HIDDEN / LANES) hidden[v] = head->first[WIDTH][v];
  EACH(index, count) {
    int pair = pass->active[index];
    EACH(v, HIDDEN / LANES) hidden[v] += head->first[pair][v] * pass->products[pair];
  }
  EACH(v, HIDDEN / LANES) {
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

// Fills `slopes` for the active pairs, eight at a time.
static void backThroughProducts(Pass *pass, Head *gradients, const Floats *hiddenSlopes) {
  const Head *head = pass->head;
  int count = pass->ends[1];
  for (int first = 0; first < count; first += LANES) {
    Floats spread[LANES];
    EACH(lane, LANES) {
      // Past the list's end are stale but valid pairs, which must add nothing.
      int pair = pass->active[first + lane];
      float product = first + lane < count ? pass->products[pair] : 0;
      spread[lane] = backThrough(head->first[pair], gradients->first[pair], hiddenSlopes, HIDDEN / LANES, product);
    }
    Floats slopes = (sumEach(spread) + PRODUCT_PENALTY) * (1.0f / 256);
    __m256i pairs = _mm256_loadu_si256((__m256i *)&pass->activeValues[first]);
    __v8si a = (__v8si)pairs & 0xffff, b = (__v8si)pairs >> 16;
    Floats ofA = slopes * _mm256_cvtepi32_ps((__m256i)(b & (a < 255)));
    Floats ofB = slopes * _mm256_cvtepi32_ps((__m256i)(a & (b < 255)));
    Floats low = _mm256_unpacklo_ps(ofA, ofB), high = _mm256_unpackhi_ps(ofA, ofB);
    _mm256_storeu_ps((float *)&pass->slopes[first], _mm256_permute2f128_ps(low, high, 0x20));
    _mm256_storeu_ps((float *)&pass->slopes[first + 4], _mm256_permute2f128_ps(low, high, 0x31));
  }
}

static void backward(Pass *pass, float slope) {
  Head *gradients = (Head *)((char *)pass->head + pass->at.gradients);
  Floats hiddenSlopes[HIDDEN / LANES];
  backThroughUpperLayers(pass, gradients, slope, hiddenSlopes);
  backThroughProducts(pass, gradients, hiddenSlopes);
  EACH(side, 2) {
    const List *list = listAt(pass, 2 + side);
    int start = side ? pass->ends[0] : 0, end = pass->ends[side];
    EACH(index, list->count) {
      Pair *row = (Pair *)gradientRow(pass, list->rows[index]) - side * PAIRS;
      float sign = index < list->adds ? 1 : -1;
#pragma GCC unroll 4
      for (int at = start; at < end; at++) row[pass->active[at]] += pass->slopes[at] * sign;
    }
  }
}

static void backwardRoot(Pass *pass) {
  EACH(side, 2) {
    const List *list = listAt(pass, side);
    Floats *source = gradientRow(pass, pass->at.root + side * WIDTH * 4);
    EACH(index, list->count) {
      Floats *row = gradientRow(pass, list->rows[index]);
#pragma GCC unroll 8
      EACH(v, WIDTH / LANES) row[v] += source[v];
    }
    memset(source, 0, WIDTH * 4);
  }
}

// The rest binds those four to JavaScript.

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
  EACH(mask, 256) {
    for (int bits = mask, at = 0; bits; bits &= bits - 1) pass->lanesByMask[mask][at++] = __builtin_ctz(bits);
  }
  napi_create_object(env, &passes);
  addMethod(env, passes, "forwardRoot", callForwardRoot, pass);
  addMethod(env, passes, "forward", callForward, pass);
  addMethod(env, passes, "backward", callBackward, pass);
  addMethod(env, passes, "backwardRoot", callBackwardRoot, pass);
  return passes;
}

NAPI_MODULE_INIT() {
  addMethod(env, exports, "open", callOpen, NULL);
  return exports;
}
