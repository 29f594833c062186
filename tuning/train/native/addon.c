// A deep network's backprop as a Node addon. WIDTH and HIDDEN come from the compiler's command line.
#include <node_api.h>

#include "backprop.h"

#define MAX_SEGMENTS 256
// A tally seldom overflows within this many.
static const int FAMILIES_PER_TALLY = 1024;
static const int FAMILIES_AHEAD = 4;

// One thread's state, and the arrays of ../dataset.ts.
typedef struct {
  Backprop backprop;
  const uint8_t *segments[MAX_SEGMENTS], *segmentOf;
  const int *offsetOf;
} Learner;

static void runAll(Learner *self, const int *families, int count, bool isLearning) {
  Backprop *backprop = &self->backprop;
  float *gradients = (float *)(backprop->memory + backprop->plan.gradients);
  for (int first = 0; first < count; first += FAMILIES_PER_TALLY) {
    int size = count - first < FAMILIES_PER_TALLY ? count - first : FAMILIES_PER_TALLY;
    const uint8_t *starts[FAMILIES_PER_TALLY];
    EACH(at, size) {
      int family = families[first + at];
      starts[at] = self->segments[self->segmentOf[family]] + self->offsetOf[family];
    }
    EACH(at, size) {
      if (at + FAMILIES_AHEAD < size) EACH(line, 3) __builtin_prefetch(starts[at + FAMILIES_AHEAD] + 64 * line);
      runFamily(backprop, starts[at], isLearning);
    }
    if (isLearning) settle(gradients, (short *)backprop->tallies, backprop->plan.heads / sizeof(float));
  }
}

static void *contentsOf(napi_env env, napi_value array, size_t *length) {
  void *contents;
  napi_get_typedarray_info(env, array, NULL, length, &contents, NULL, NULL);
  return contents;
}

// run(families, isLearning, totals) writes the loss and the number of samples into `totals`.
static napi_value callRun(napi_env env, napi_callback_info info) {
  size_t count = 3;
  napi_value arguments[3];
  Learner *self;
  bool isLearning;
  napi_get_cb_info(env, info, &count, arguments, NULL, (void **)&self);
  napi_get_value_bool(env, arguments[1], &isLearning);
  const int *families = contentsOf(env, arguments[0], &count);
  self->backprop.loss = self->backprop.samples = 0;
  runAll(self, families, count, isLearning);
  double *totals = contentsOf(env, arguments[2], NULL);
  totals[0] = self->backprop.loss;
  totals[1] = self->backprop.samples;
  return NULL;
}

static void *zeros(size_t bytes) {
  return memset(_mm_malloc(bytes, 64), 0, bytes);
}

// open(memory, plan, segmentOf, offsetOf, ...segments) gives one thread its `run`, for good.
static napi_value callOpen(napi_env env, napi_callback_info info) {
  size_t count = 4 + MAX_SEGMENTS;
  napi_value arguments[4 + MAX_SEGMENTS], run;
  napi_get_cb_info(env, info, &count, arguments, NULL, NULL);
  Learner *self = zeros(sizeof(Learner));
  Backprop *backprop = &self->backprop;
  backprop->memory = contentsOf(env, arguments[0], NULL);
  backprop->plan = *(Plan *)contentsOf(env, arguments[1], NULL);
  backprop->biases = backprop->plan.biases / (WIDTH * sizeof(float));
  backprop->root = backprop->plan.root / (WIDTH * sizeof(float));
  backprop->rows = (Row *)(backprop->memory + backprop->plan.rounded);
  backprop->tallies = zeros((backprop->root + 2) * sizeof(Row));
  self->segmentOf = contentsOf(env, arguments[2], NULL);
  self->offsetOf = contentsOf(env, arguments[3], NULL);
  EACH(at, (int)count - 4) self->segments[at] = contentsOf(env, arguments[4 + at], NULL);
  napi_create_function(env, "run", NAPI_AUTO_LENGTH, callRun, self, &run);
  return run;
}

NAPI_MODULE_INIT() {
  napi_value open;
  napi_create_function(env, "open", NAPI_AUTO_LENGTH, callOpen, NULL, &open);
  return open;
}
