// The widest vectors that the processor has, and the few operations on them that C has no sign for.
#if !defined(__AVX2__) || !defined(__FMA__)
#error "this processor has no AVX2"
#endif

#include <immintrin.h>

#define EACH(index, count) for (int index = 0; index < (count); index++)
// Unrolled, so that an array of vectors stays in registers.
#define ALL(index, count) _Pragma("GCC unroll 24") EACH(index, count)

#ifdef __AVX512BW__
#define LANES 16
#define WIDEST(name) _mm512_##name
typedef __m512i Bits;
#else
#define LANES 8
#define WIDEST(name) _mm256_##name
typedef __m256i Bits;
#endif

typedef float Floats __attribute__((vector_size(LANES * 4)));
typedef int Ints __attribute__((vector_size(LANES * 4)));
typedef short Shorts __attribute__((vector_size(LANES * 4)));

#define toFloats(ints) __builtin_convertvector(ints, Floats)
#define toNearest(floats) (Ints) WIDEST(cvtps_epi32)(floats)
#define addSaturating(a, b) (Shorts) WIDEST(adds_epi16)((Bits)(a), (Bits)(b))
// For each two shorts, the sum of their products.
#define dotPairs(a, b) (Ints) WIDEST(madd_epi16)((Bits)(a), (Bits)(b))

static Floats within(Floats value, float min, float max) {
  return WIDEST(min_ps)(WIDEST(max_ps)(value, WIDEST(set1_ps)(min)), WIDEST(set1_ps)(max));
}

static Shorts withinByte(Shorts value) {
  Bits positive = WIDEST(max_epi16)((Bits)value, WIDEST(set1_epi16)(0));
  return (Shorts)WIDEST(min_epi16)(positive, WIDEST(set1_epi16)(255));
}

static Ints laneNumbers(void) {
  Ints numbers;
  EACH(lane, LANES) numbers[lane] = lane;
  return numbers;
}

// keepAbove writes the values whose key is above the bar, then rubbish to fill a vector, and returns
// how many it kept. sumNeighbours adds lanes in twos: those of a, then those of b.
#if LANES == 16
#define sumLanes _mm512_reduce_add_ps

static Floats sumNeighbours(Floats a, Floats b) {
  Ints even = laneNumbers() * 2;
  return _mm512_permutex2var_ps(a, (Bits)even, b) + _mm512_permutex2var_ps(a, (Bits)(even + 1), b);
}

static int keepAbove(int *target, Ints values, Ints keys, int bar) {
  __mmask16 mask = _mm512_cmpgt_epi32_mask((Bits)keys, _mm512_set1_epi32(bar));
  _mm512_storeu_si512(target, _mm512_mask_compress_epi32((Bits)values, mask, (Bits)values));
  return __builtin_popcount(mask);
}
#else
static float sumLanes(Floats v) {
  return ((v[0] + v[4]) + (v[1] + v[5])) + ((v[2] + v[6]) + (v[3] + v[7]));
}

static Floats sumNeighbours(Floats a, Floats b) {
  return (Floats)_mm256_permute4x64_pd((__m256d)_mm256_hadd_ps(a, b), 0xd8);
}

static Ints lanesByMask[256];

__attribute__((constructor)) static void listLanes(void) {
  EACH(mask, 256) {
    for (int bits = mask, at = 0; bits; bits &= bits - 1) lanesByMask[mask][at++] = __builtin_ctz(bits);
  }
}

static int keepAbove(int *target, Ints values, Ints keys, int bar) {
  int mask = _mm256_movemask_ps((Floats)(keys > bar));
  _mm256_storeu_si256((Bits *)target, _mm256_permutevar8x32_epi32((Bits)values, (Bits)lanesByMask[mask]));
  return __builtin_popcount(mask);
}
#endif

// Lane n of the result is the sum of the lanes of v[n]. It spoils v.
static inline Floats sumEach(Floats v[LANES]) {
#pragma GCC unroll 4
  for (int count = LANES / 2; count > 0; count /= 2) {
    EACH(at, count) v[at] = sumNeighbours(v[2 * at], v[2 * at + 1]);
  }
  return v[0];
}
