// The two loops that are worth writing in vectors by hand. Included once for each instruction set.
#if defined(CAC_VECTOR_TEAM_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef CAC_VECTOR_TEAM_INL_H
#undef CAC_VECTOR_TEAM_INL_H
#else
#define CAC_VECTOR_TEAM_INL_H
#endif

#include <hwy/highway.h>

#include "kernels/serial_team.h"
#include "kernels/strips.h"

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

// Curve::at with fused multiply-adds, for kWays vectors at once to hide their latency.
template <int kWays, class D, class Coefficients>
HWY_INLINE void polynomial_at(D d, const Curve &curve, const double *x, const Coefficients &c, int k,
                              double *out, hn::Vec<D> &widest) {
  const auto lanes = static_cast<int>(hn::Lanes(d));
  hn::Vec<D> u[kWays], square[kWays], even[kWays], odd[kWays];
  for (int w = 0; w < kWays; ++w) {
    const int at = k + w * lanes;
    u[w] = hn::MulAdd(hn::Sub(hn::LoadU(d, x + at + 1), hn::LoadU(d, x + at)),
                      hn::Mul(inverse_spans(d, c, at), hn::Set(d, curve.scale)),
                      hn::Set(d, curve.offset));
    square[w] = hn::Mul(u[w], u[w]);
    widest = hn::Max(square[w], widest);
    even[w] = hn::Set(d, curve.coefficient[Curve::kTerms - 2]);
    odd[w] = hn::Set(d, curve.coefficient[Curve::kTerms - 1]);
  }
  HWY_UNROLL(16)
  for (int n = Curve::kTerms - 4; n >= 0; n -= 2) {
    for (int w = 0; w < kWays; ++w) {
      even[w] = hn::MulAdd(even[w], square[w], hn::Set(d, curve.coefficient[n]));
      odd[w] = hn::MulAdd(odd[w], square[w], hn::Set(d, curve.coefficient[n + 1]));
    }
  }
  for (int w = 0; w < kWays; ++w) {
    hn::StoreU(hn::MulAdd(odd[w], u[w], even[w]), d, out + k + Index{w} * lanes);
  }
}

// Needs at least one vector of bonds; the last one overlaps the one before.
template <class D, class Coefficients>
HWY_INLINE bool polynomial_over(D d, const Curve &curve, const double *x, const Coefficients &c,
                                int count, double *HWY_RESTRICT out) {
  constexpr int kWays = 3;
  const auto lanes = static_cast<int>(hn::Lanes(d));
  auto widest = hn::Zero(d);
  int k = 0;
  for (; k + kWays * lanes <= count; k += kWays * lanes) {
    polynomial_at<kWays>(d, curve, x, c, k, out, widest);
  }
  for (; k < count; k += lanes) {
    polynomial_at<1>(d, curve, x, c, HWY_MIN(k, count - lanes), out, widest);
  }
  // A margin, so that the caller's test of each bond decides whatever its neighbours do.
  return hn::AllTrue(d, hn::Lt(widest, hn::Set(d, 0.999999)));
}

template <class Coefficients>
HWY_NOINLINE bool vector_polynomial(const Curve &curve, const double *x, const Coefficients c,
                                    int count, double *HWY_RESTRICT out) {
  const hn::ScalableTag<double> full;
  if (count >= static_cast<int>(hn::Lanes(full))) return polynomial_over(full, curve, x, c, count, out);
  return polynomial_over(hn::CappedTag<double, 1>(), curve, x, c, count, out);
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
  const hn::Repartition<std::uint64_t, decltype(d)> wide;
  using Words = hn::Vec<decltype(d)>;
  const Philox first = stream.counter(block * kLanes);
  for (Index lane = 0; lane < kLanes; lane += static_cast<Index>(hn::Lanes(d))) {
    Words word[2][4];
    for (int odd = 0; odd < 2; ++odd) {
      Words *w = word[odd];
      w[0] = hn::Add(hn::Iota(d, 0), hn::Set(d, first.word[0] + lane + odd));
      for (int k = 1; k < 4; ++k) w[k] = hn::Set(d, first.word[k]);
      HWY_UNROLL(7)
      for (std::uint32_t round = 0; round < Philox::kRounds; ++round) {
        const auto one = hn::MulEven(w[0], hn::Set(d, Philox::kMultiplier0));
        const auto two = hn::MulEven(w[2], hn::Set(d, Philox::kMultiplier1));
        w[0] = hn::Xor3(hn::BitCast(d, hn::ShiftRight<32>(two)), w[1],
                        hn::Set(d, stream.seed + round * Philox::kKeyStep0));
        w[2] = hn::Xor3(hn::BitCast(d, hn::ShiftRight<32>(one)), w[3],
                        hn::Set(d, stream.purpose + round * Philox::kKeyStep1));
        w[1] = hn::BitCast(d, two);
        w[3] = hn::BitCast(d, one);
      }
    }
    for (Index k = 0; k < 4; ++k) {
      const Words odd = hn::BitCast(d, hn::ShiftLeft<32>(hn::BitCast(wide, word[1][k])));
      hn::Store(hn::OddEven(odd, word[0][k]), d, words + k * kLanes + lane);
    }
  }
#endif
}

// The words come first and the normal numbers after, so that neither waits for the other.
HWY_NOINLINE HWY_FLATTEN inline void vector_normals(const NoiseStream stream, Index first,
                                                    int blocks, float *HWY_RESTRICT out) {
  constexpr int kBatch = 16, kHalf = NoiseStream::kBlock / 2;
  alignas(64) std::uint32_t words[kBatch][NoiseStream::kBlock];
  for (int done = 0; done < blocks; done += kBatch) {
    const int batch = HWY_MIN(kBatch, blocks - done);
    for (int b = 0; b < batch; ++b) random_words(stream, first + done + b, words[b]);
    for (int b = 0; b < batch; ++b, out += NoiseStream::kBlock) {
      CAC_SIMD
      for (int k = 0; k < kHalf; ++k) store_normal_pair(words[b][k], words[b][kHalf + k], out + k);
    }
  }
}

struct VectorTeam : SerialTeam {
  template <class Coefficients>
  bool polynomial(const Curve &curve, const double *x, Coefficients c, int count, double *out) const {
    return vector_polynomial(curve, x, c, count, out);
  }

  static void normal_numbers(const NoiseStream &stream, Index first, int blocks, float *out) {
    vector_normals(stream, first, blocks, out);
  }
};

}  // namespace cac::cpu::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
