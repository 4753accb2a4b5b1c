// The two loops that are worth writing in vectors by hand. Included once for each instruction set.
#if defined(CAC_VECTOR_TEAM_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef CAC_VECTOR_TEAM_INL_H
#undef CAC_VECTOR_TEAM_INL_H
#else
#define CAC_VECTOR_TEAM_INL_H
#endif

#include <hwy/highway.h>

#include "chain/engine/serial_team.h"
#include "chain/engine/strips.h"

HWY_BEFORE_NAMESPACE();
namespace cac::cpu::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

template <class D>
HWY_INLINE hn::Vec<D> inverse_spans(D d, const UniformCoefficients &c, int /*k*/) {
  return hn::Set(d, c(kInverseSpan, 0));
}

template <class D>
HWY_INLINE hn::Vec<D> inverse_spans(D d, const VariedCoefficients &c, int k) {
  return hn::LoadU(d, c.table + kInverseSpan * c.rows + k);
}

// Horner's rule for kWays vectors at once, which hides the latency of the fused multiply-adds.
// Returns whether all the bonds were safely inside the curve's interval.
template <int kWays, class D, class Coefficients>
HWY_INLINE bool polynomial_at(D d, const Curve &curve, const double *x, const Coefficients &c,
                              int k, double *out) {
  const auto lanes = static_cast<int>(hn::Lanes(d));
  hn::Vec<D> u[kWays], sum[kWays], widest = hn::Zero(d);
  for (int w = 0; w < kWays; ++w) {
    const int at = k + w * lanes;
    u[w] = hn::MulAdd(hn::Sub(hn::LoadU(d, x + at + 1), hn::LoadU(d, x + at)),
                      hn::Mul(inverse_spans(d, c, at), hn::Set(d, curve.scale)),
                      hn::Set(d, curve.offset));
    widest = hn::Max(hn::Abs(u[w]), widest);
    sum[w] = hn::Set(d, curve.coefficient[Curve::kTerms - 1]);
  }
  HWY_UNROLL(20)
  for (int n = Curve::kTerms - 2; n >= 0; --n) {
    for (int w = 0; w < kWays; ++w) {
      sum[w] = hn::MulAdd(sum[w], u[w], hn::Set(d, curve.coefficient[n]));
    }
  }
  for (int w = 0; w < kWays; ++w) hn::StoreU(sum[w], d, out + k + Index{w} * lanes);
  // With a margin, the caller's own test decides for each bond, whatever its neighbours do.
  return hn::AllTrue(d, hn::Lt(widest, hn::Set(d, 0.999999)));
}

// Needs `count` to fill kWays vectors; the last group overlaps the one before.
template <int kWays, class D, class Coefficients, class Check>
HWY_INLINE void polynomial_over(D d, const Curve &curve, const double *x, const Coefficients &c,
                                int count, double *out, const Check &check) {
  const int group = kWays * static_cast<int>(hn::Lanes(d));
  for (int next = 0; next < count; next += group) {
    const int first = HWY_MIN(next, count - group);
    if (HWY_LIKELY(polynomial_at<kWays>(d, curve, x, c, first, out))) continue;
    for (int k = first; k < first + group; ++k) check(k);
  }
}

template <class Coefficients, class Check>
HWY_NOINLINE void vector_polynomial(const Curve &curve, const double *x, const Coefficients c,
                                    int count, double *out, const Check check) {
  constexpr int kWays = HWY_TARGET <= HWY_AVX3 ? 8 : 6;  // as registers allow
  const hn::ScalableTag<double> full;
  const auto lanes = static_cast<int>(hn::Lanes(full));
  if (count >= kWays * lanes) return polynomial_over<kWays>(full, curve, x, c, count, out, check);
  if (count >= lanes) return polynomial_over<1>(full, curve, x, c, count, out, check);
  polynomial_over<1>(hn::CappedTag<double, 1>(), curve, x, c, count, out, check);
}

// One block of Philox words, laid out as NoiseStream says.
HWY_INLINE void random_words(const NoiseStream &stream, Index block, std::uint32_t *words) {
  constexpr Index kLanes = NoiseStream::kLanes;
#if HWY_TARGET == HWY_SCALAR
  for (Index lane = 0; lane < kLanes; ++lane) {
    const Philox random = stream.draw(block * kLanes + lane);
    for (Index w = 0; w < 4; ++w) words[w * kLanes + lane] = random.word[w];
  }
#else
  // Even and odd counters go separately, each word in the low half of a 64-bit lane. The multiply
  // ignores the high halves, so they need no clearing.
  const hn::CappedTag<std::uint32_t, kLanes> d;
  using Words = hn::Vec<decltype(d)>;
  const Philox first = stream.counter(block * kLanes);
  for (Index lane = 0; lane < kLanes; lane += static_cast<Index>(hn::Lanes(d))) {
    Words word[2][4];
    for (int odd = 0; odd < 2; ++odd) {
      word[odd][0] = hn::Add(hn::Iota(d, 0), hn::Set(d, first.word[0] + lane + odd));
      for (int k = 1; k < 4; ++k) word[odd][k] = hn::Set(d, first.word[k]);
    }
    HWY_UNROLL(7)
    for (std::uint32_t round = 0; round < Philox::kRounds; ++round) {
      const Words key0 = hn::Set(d, stream.seed + round * Philox::kKeyStep0);
      const Words key1 = hn::Set(d, stream.purpose + round * Philox::kKeyStep1);
      for (Words *w : word) {
        const Words one = hn::BitCast(d, hn::MulEven(w[0], hn::Set(d, Philox::kMultiplier0)));
        const Words two = hn::BitCast(d, hn::MulEven(w[2], hn::Set(d, Philox::kMultiplier1)));
        w[0] = hn::Xor3(hn::Shuffle2301(two), w[1], key0);
        w[2] = hn::Xor3(hn::Shuffle2301(one), w[3], key1);
        w[1] = two;
        w[3] = one;
      }
    }
    for (Index k = 0; k < 4; ++k) {
      hn::Store(hn::OddEven(hn::Shuffle2301(word[1][k]), word[0][k]), d, words + k * kLanes + lane);
    }
  }
#endif
}

// In stages, because the processor overlaps the turns of a short loop better than of a long one.
HWY_NOINLINE HWY_FLATTEN inline void vector_normals(const NoiseStream stream, Index first,
                                                    int blocks, float *HWY_RESTRICT out) {
  constexpr int kBatch = 4, kHalf = NoiseStream::kBlock / 2;
  alignas(64) std::uint32_t words[kBatch][NoiseStream::kBlock];
  alignas(64) float radius[kBatch][kHalf];
  for (int done = 0; done < blocks; done += kBatch) {
    const int batch = HWY_MIN(kBatch, blocks - done);
    for (int b = 0; b < batch; ++b) random_words(stream, first + done + b, words[b]);
    for (int b = 0; b < batch; ++b) {
      CAC_SIMD
      for (int k = 0; k < kHalf; ++k) radius[b][k] = squared_radius(words[b][k]);
    }
    for (int b = 0; b < batch; ++b, out += NoiseStream::kBlock) {
      CAC_SIMD
      for (int k = 0; k < kHalf; ++k) store_normal_pair(radius[b][k], words[b][kHalf + k], out + k);
    }
  }
}

struct VectorTeam : SerialTeam {
  template <class Coefficients, class Check>
  void polynomial(const Curve &curve, const double *x, Coefficients c, int count, double *out,
                  Check check) const {
    vector_polynomial(curve, x, c, count, out, check);
  }

  static void normal_numbers(const NoiseStream &stream, Index first, int blocks, float *out) {
    vector_normals(stream, first, blocks, out);
  }
};

}  // namespace cac::cpu::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
