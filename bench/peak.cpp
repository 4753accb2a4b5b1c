// The most fused multiply-adds on doubles that one core does in a nanosecond.
#include <algorithm>
#include <array>
#include <chrono>
#include <cstdio>

#if defined(__AVX512F__)
using Vector = double __attribute__((vector_size(64)));
#elif defined(__AVX__)
using Vector = double __attribute__((vector_size(32)));
#else
using Vector = double __attribute__((vector_size(16)));
#endif

int main(int argc, char ** /*argv*/) {
  constexpr int kChains = 12;  // independent, so that latency does not count
  constexpr long kTurns = 1'000'000;
  constexpr auto kLanes = static_cast<long>(sizeof(Vector) / sizeof(double));
  std::array<double, 1000> rates{};  // many short bursts, so that one has the core to itself
  double total = 0;
  for (double &rate : rates) {
    Vector sums[kChains];
    for (int k = 0; k < kChains; ++k) sums[k] = Vector{} + static_cast<double>(k * argc);
    const auto start = std::chrono::steady_clock::now();
    for (long turn = 0; turn < kTurns; ++turn) {
#pragma GCC unroll 12
      for (Vector &sum : sums) sum = sum * 0.999 + 0.001;
    }
    const std::chrono::duration<double, std::nano> time = std::chrono::steady_clock::now() - start;
    for (const Vector &sum : sums) total += sum[0];
    rate = static_cast<double>(kTurns * kChains * kLanes) / time.count();
  }
  std::printf("%.1f\n", *std::max_element(rates.begin(), rates.end()));
  return total > 0 ? 0 : 1;
}
