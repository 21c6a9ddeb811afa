// The CPU's lane type: a vector register with the operations of model/lanes.h. Only this file
// and byte_pack.h know one instruction set from another.
#pragma once

#include <type_traits>
#include <utility>

#include "model/lanes.h"

#ifdef __SSE2__
// GCC 12 warns about the deliberately undefined operands in its own AVX-512 header.
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wuninitialized"
#ifndef __clang__
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#endif
#include <immintrin.h>
#pragma GCC diagnostic pop
#endif

// The build names the namespace, which keeps each instruction set's templates apart.
namespace warpline::WARPLINE_ISA {

using warpline::least;

#if defined(__AVX512F__)
constexpr int kVectorBytes = 64;
constexpr int kRegisters = 32;
#elif defined(__AVX2__)
constexpr int kVectorBytes = 32;
constexpr int kRegisters = 16;
#else
constexpr int kVectorBytes = 16;
constexpr int kRegisters = 16;
#endif

// A loop from 0 to kCount that is written out early enough for the arrays it indexes to become
// registers; `#pragma unroll` comes too late for that. Sanitizers would only build slower.
template <int kCount, class Visitor>
WARPLINE_INLINE void unrolled(const Visitor& visit) {
#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
  for (int n = 0; n < kCount; ++n) {
    visit(n);
  }
#else
  if constexpr (kCount > 0) {
    unrolled<kCount - 1>(visit);
    visit(kCount - 1);
  }
#endif
}

template <class T, int kCount>
struct VectorOf {
  typedef T Type __attribute__((vector_size(kCount * sizeof(T))));
};

template <class T, int kCount = kVectorBytes / sizeof(T)>
struct Pack {
  static constexpr int kLanes = kCount;
  using Native = typename VectorOf<T, kCount>::Type;
  using Integer = std::conditional_t<sizeof(T) == 4, int32_t, int64_t>;
  using Bits = typename VectorOf<Integer, kCount>::Type;

  Native lanes;

  Pack() = default;
  WARPLINE_INLINE explicit Pack(Native all) : lanes(all) {}
  // Subtracting zeros broadcasts without changing the sign of a zero.
  template <class Number, class = std::enable_if_t<std::is_arithmetic_v<Number>>>
  WARPLINE_INLINE explicit Pack(Number value) : lanes(static_cast<T>(value) - Native{}) {}

  // For a pack in memory. Subscripting `lanes` would load and store the whole of it.
  WARPLINE_INLINE T& operator[](int lane) { return reinterpret_cast<T*>(&lanes)[lane]; }
  WARPLINE_INLINE T operator[](int lane) const { return reinterpret_cast<const T*>(&lanes)[lane]; }

  static WARPLINE_INLINE Pack load(const T* from) {
    typedef Native Unaligned __attribute__((aligned(sizeof(T))));
    return Pack(static_cast<Native>(*reinterpret_cast<const Unaligned*>(from)));
  }
  WARPLINE_INLINE void store(T* to) const {
    typedef Native Unaligned __attribute__((aligned(sizeof(T))));
    *reinterpret_cast<Unaligned*>(to) = lanes;
  }

  friend WARPLINE_INLINE Pack operator+(Pack a, Pack b) { return Pack(a.lanes + b.lanes); }
  friend WARPLINE_INLINE Pack operator-(Pack a, Pack b) { return Pack(a.lanes - b.lanes); }
  friend WARPLINE_INLINE Pack operator*(Pack a, Pack b) { return Pack(a.lanes * b.lanes); }
  friend WARPLINE_INLINE Pack ifLess(Pack a, Pack b, Pack then, Pack otherwise) {
    return Pack(a.lanes < b.lanes ? then.lanes : otherwise.lanes);
  }
  friend WARPLINE_INLINE Pack ifWithin(Pack a, Pack from, Pack until, Pack then, Pack otherwise) {
    return Pack((a.lanes >= from.lanes) & (a.lanes < until.lanes) ? then.lanes : otherwise.lanes);
  }
  friend WARPLINE_INLINE Pack timesSignOf(Pack a, Pack b) {
    return Pack((Native)((Bits)a.lanes ^ ((Bits)b.lanes & (Bits)Pack(-0.0).lanes)));
  }
  friend WARPLINE_INLINE Pack magnitude(Pack a) {
    return Pack((Native)((Bits)a.lanes & ~(Bits)Pack(-0.0).lanes));
  }
};

template <class V>
WARPLINE_INLINE V laneNumbers() {
  V numbers(0);
  unrolled<V::kLanes>([&](int lane) { numbers.lanes[lane] = lane; });
  return numbers;
}

// Compilers do not reliably find these instructions from the portable forms below.
#define WARPLINE_MIN_AND_ROOT(T, kCount, min, sqrt)                             \
  WARPLINE_INLINE Pack<T, kCount> least(Pack<T, kCount> a, Pack<T, kCount> b) { \
    return Pack<T, kCount>(min(a.lanes, b.lanes));                              \
  }                                                                             \
  WARPLINE_INLINE Pack<T, kCount> root(Pack<T, kCount> a) { return Pack<T, kCount>(sqrt(a.lanes)); }
#define WARPLINE_FUSED(T, kCount, fmadd)                                                           \
  WARPLINE_INLINE Pack<T, kCount> fused(Pack<T, kCount> a, Pack<T, kCount> b, Pack<T, kCount> c) { \
    return Pack<T, kCount>(fmadd(a.lanes, b.lanes, c.lanes));                                      \
  }
#if defined(__AVX512F__)
WARPLINE_MIN_AND_ROOT(float, 16, _mm512_min_ps, _mm512_sqrt_ps)
WARPLINE_MIN_AND_ROOT(double, 8, _mm512_min_pd, _mm512_sqrt_pd)
WARPLINE_FUSED(float, 16, _mm512_fmadd_ps)
WARPLINE_FUSED(double, 8, _mm512_fmadd_pd)
WARPLINE_MIN_AND_ROOT(float, 8, _mm256_min_ps, _mm256_sqrt_ps)
WARPLINE_FUSED(float, 8, _mm256_fmadd_ps)
#elif defined(__AVX2__)
WARPLINE_MIN_AND_ROOT(float, 8, _mm256_min_ps, _mm256_sqrt_ps)
WARPLINE_MIN_AND_ROOT(double, 4, _mm256_min_pd, _mm256_sqrt_pd)
WARPLINE_FUSED(float, 8, _mm256_fmadd_ps)
WARPLINE_FUSED(double, 4, _mm256_fmadd_pd)
WARPLINE_MIN_AND_ROOT(float, 4, _mm_min_ps, _mm_sqrt_ps)
WARPLINE_FUSED(float, 4, _mm_fmadd_ps)
#elif defined(__SSE2__)
WARPLINE_MIN_AND_ROOT(float, 4, _mm_min_ps, _mm_sqrt_ps)
WARPLINE_MIN_AND_ROOT(double, 2, _mm_min_pd, _mm_sqrt_pd)
#endif
#undef WARPLINE_MIN_AND_ROOT
#undef WARPLINE_FUSED

template <class T, int kCount>
WARPLINE_INLINE Pack<T, kCount> least(Pack<T, kCount> a, Pack<T, kCount> b) {
  return ifLess(a, b, a, b);
}

// Whether some lane of a is at most that of b.
template <class T, int kCount>
WARPLINE_INLINE bool anyAtMost(Pack<T, kCount> a, Pack<T, kCount> b) {
  static_assert(sizeof(a) == kVectorBytes);
#if defined(__AVX512F__)
  return (sizeof(T) == 4 ? _mm512_cmp_ps_mask((__m512)a.lanes, (__m512)b.lanes, _CMP_LE_OQ)
                         : _mm512_cmp_pd_mask((__m512d)a.lanes, (__m512d)b.lanes, _CMP_LE_OQ)) != 0;
#elif defined(__AVX2__)
  return _mm256_movemask_ps((__m256)(a.lanes <= b.lanes)) != 0;
#else
  bool any = false;
  unrolled<kCount>([&](int lane) { any |= a.lanes[lane] <= b.lanes[lane]; });
  return any;
#endif
}

// Numbers that are not negative sort as their bits do. On Zen 4 the integer minimum runs on other
// pipes than the additions beside it, and the floating one does not.
template <class T, int kCount>
WARPLINE_INLINE Pack<T, kCount> leastSum(Pack<T, kCount> a, Pack<T, kCount> b) {
#ifdef __AVX512F__
  using Native = typename Pack<T, kCount>::Native;
  return Pack<T, kCount>((Native)(sizeof(T) == 4
                                      ? _mm512_min_epi32((__m512i)a.lanes, (__m512i)b.lanes)
                                      : _mm512_min_epi64((__m512i)a.lanes, (__m512i)b.lanes)));
#else
  return least(a, b);
#endif
}

template <class T, int kCount>
WARPLINE_INLINE Pack<T, kCount> root(Pack<T, kCount> a) {
  for (int lane = 0; lane < kCount; ++lane) {
    a.lanes[lane] = warpline::root(a.lanes[lane]);
  }
  return a;
}

// SSE2 has no fused multiply-add, so there the C library supplies it: slowly, but the same bits.
template <class T, int kCount>
WARPLINE_INLINE Pack<T, kCount> fused(Pack<T, kCount> a, Pack<T, kCount> b, Pack<T, kCount> c) {
  for (int lane = 0; lane < kCount; ++lane) {
    c.lanes[lane] = warpline::fused(a.lanes[lane], b.lanes[lane], c.lanes[lane]);
  }
  return c;
}

#ifdef __FMA__
template <class T, int kCount>
WARPLINE_INLINE Pack<T, kCount> spareSum(Pack<T, kCount> a, Pack<T, kCount> b) {
  return fused(a, Pack<T, kCount>(1), b);
}
#endif

// a * b + c, rounded once or twice, whichever is faster.
template <class V>
WARPLINE_INLINE V multiplyAdd(V a, V b, V c) {
#ifdef __FMA__
  return fused(a, b, c);
#else
  return a * b + c;
#endif
}

// Picks lanes from two vectors, numbered one after the other.
template <int... kFrom, class T, int kCount>
WARPLINE_INLINE Pack<T, kCount> shuffle(Pack<T, kCount> a, Pack<T, kCount> b) {
#ifdef __clang__
  return Pack<T, kCount>(__builtin_shufflevector(a.lanes, b.lanes, kFrom...));
#else
  return Pack<T, kCount>(
      __builtin_shuffle(a.lanes, b.lanes, typename Pack<T, kCount>::Bits{kFrom...}));
#endif
}

template <class V, int... kLane>
WARPLINE_INLINE V shiftIn(V pack, V first, std::integer_sequence<int, kLane...> /*lanes*/) {
  return shuffle<(V::kLanes - 1 + kLane)...>(first, pack);
}

// Moves every lane up by one, and fills lane 0 from `first`, whose lanes are all alike.
template <class T, int kCount>
WARPLINE_INLINE Pack<T, kCount> shiftIn(Pack<T, kCount> pack, Pack<T, kCount> first) {
  return shiftIn(pack, first, std::make_integer_sequence<int, kCount>());
}

template <int kFirst, class V, int... kLane>
WARPLINE_INLINE V interleave(V a, V b, std::integer_sequence<int, kLane...> /*lanes*/) {
  return shuffle<(kFirst + kLane / 2 + kLane % 2 * V::kLanes)...>(a, b);
}

// Takes lanes from a and b in turn, from lane kFirst on.
template <int kFirst, class V>
WARPLINE_INLINE V interleave(V a, V b) {
  return interleave<kFirst>(a, b, std::make_integer_sequence<int, V::kLanes>());
}

template <class Sum, class Cost, int kCount>
WARPLINE_INLINE Pack<Sum, kCount> widen(Pack<Cost, kCount> costs) {
  using Wide = Pack<Sum, kCount>;
  if constexpr (std::is_same_v<Sum, Cost>) {
    return costs;
  } else {
#if defined(__AVX512F__)
    return Wide(_mm512_cvtps_pd(costs.lanes));
#elif defined(__AVX2__)
    return Wide(_mm256_cvtps_pd(costs.lanes));
#else
    return Wide(__builtin_convertvector(costs.lanes, typename Wide::Native));
#endif
  }
}

// A whole register from kCount values: themselves, or two copies if they fill half of it.
template <int kCount, class T>
WARPLINE_INLINE Pack<T> loadRepeated(const T* from) {
  if constexpr (kCount == Pack<T>::kLanes) {
    return Pack<T>::load(from);
  } else {
#if defined(__AVX512F__)
    return Pack<T>(_mm512_broadcast_f32x8(_mm256_loadu_ps(from)));
#elif defined(__AVX2__)
    return Pack<T>(_mm256_broadcast_ps(reinterpret_cast<const __m128*>(from)));
#else
    return Pack<T>(typename Pack<T>::Native{from[0], from[1], from[0], from[1]});
#endif
  }
}

// Stores small whole numbers, a byte each.
template <class T, int kCount>
WARPLINE_INLINE void storeBytes(Pack<T, kCount> pack, uint8_t* to) {
  const auto whole = __builtin_convertvector(pack.lanes, typename VectorOf<int32_t, kCount>::Type);
#if defined(__AVX2__) && !defined(__AVX512F__)
  __m128i words;
  if constexpr (kCount == 8) {
    words = _mm_packs_epi32(_mm256_castsi256_si128((__m256i)whole),
                            _mm256_extracti128_si256((__m256i)whole, 1));
  } else {
    words = _mm_packs_epi32((__m128i)whole, (__m128i)whole);
  }
  const __m128i bytes = _mm_packus_epi16(words, words);
#else
  const auto bytes = __builtin_convertvector(whole, typename VectorOf<uint8_t, kCount>::Type);
#endif
  __builtin_memcpy(to, &bytes, kCount);
}

}  // namespace warpline::WARPLINE_ISA
