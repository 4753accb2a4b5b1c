// Counter-based noise: a pure function of seed, step and particle, so that a run is the same on any
// number of ranks and across restarts.
#pragma once

#include <cmath>
#include <cstdint>
#include <cstring>

#include "support/range.h"

namespace cac {

// Philox4x32-7, by Salmon, Moraes, Dror and Shaw (SC 2011).
struct Philox {
  static constexpr int kRounds = 7;
  static constexpr std::uint32_t kMultiplier0 = 0xD2511F53, kMultiplier1 = 0xCD9E8D57;
  static constexpr std::uint32_t kKeyStep0 = 0x9E3779B9, kKeyStep1 = 0xBB67AE85;

  std::uint32_t word[4];

  CAC_PORTABLE static Philox draw(Philox counter, std::uint32_t key0, std::uint32_t key1) {
    std::uint32_t a = counter.word[0], b = counter.word[1], c = counter.word[2];
    std::uint32_t d = counter.word[3];
    for (int round = 0; round < kRounds; ++round, key0 += kKeyStep0, key1 += kKeyStep1) {
      const std::uint64_t first = std::uint64_t{kMultiplier0} * a;
      const std::uint64_t second = std::uint64_t{kMultiplier1} * c;
      a = static_cast<std::uint32_t>(second >> 32) ^ b ^ key0;
      b = static_cast<std::uint32_t>(second);
      c = static_cast<std::uint32_t>(first >> 32) ^ d ^ key1;
      d = static_cast<std::uint32_t>(first);
    }
    return {{a, b, c, d}};
  }
};

// Particles draw in blocks of 64. Block b takes the counters 16 b to 16 b + 15, and its particle j
// gets word j / 16 of counter j % 16, so that each word fills whole vectors.
struct NoiseStream {
  static constexpr int kLanes = 16;
  static constexpr int kBlock = 4 * kLanes;
  enum Purpose : std::uint32_t { kThermostat, kInitialState, kRelease };

  std::uint32_t seed = 0;
  std::uint32_t purpose = kThermostat;
  std::int64_t step = 0;

  CAC_PORTABLE Philox counter(Index number) const {
    return {{static_cast<std::uint32_t>(number), static_cast<std::uint32_t>(number >> 32),
             static_cast<std::uint32_t>(step), static_cast<std::uint32_t>(step >> 32)}};
  }
  CAC_PORTABLE Philox draw(Index number) const {
    return Philox::draw(counter(number), seed, purpose);
  }
};

template <class To, class From>
CAC_PORTABLE To same_bits(From value) {
  To result;
  memcpy(&result, &value, sizeof(result));
  return result;
}

struct NormalPair {
  float first;
  float second;
};

// The Box-Muller transform, in two halves. It has no branches or library calls, so it vectorises
// and gives the same bits everywhere. Good to about 1e-6; the tails reach 6.66 standard deviations.

// -2 ln u. With u = 2^e m, √½ ≤ m < √2 and s = (m - 1)/(m + 1), ln u = e ln 2 + 2 artanh s.
CAC_PORTABLE float squared_radius(std::uint32_t word) {
  constexpr std::int32_t kRootHalf = 0x3F3504F3, kMantissa = 0x7FFFFF;
  const float scaled = static_cast<float>(static_cast<std::int32_t>(word >> 1)) + 0.5F;
  const std::int32_t bits = same_bits<std::int32_t>(scaled) - kRootHalf;
  const auto m = same_bits<float>((bits & kMantissa) + kRootHalf);
  const float s = (m - 1) / (m + 1), s2 = s * s;
  return static_cast<float>(31 - (bits >> 23)) * 1.38629436F -
         s * ((4 + s2 * (4.0F / 3)) + (s2 * s2) * (4.0F / 5 + s2 * (4.0F / 7)));
}

// The word gives an angle within ±π/4; the radius's sign and a swap pick the quadrant.
CAC_PORTABLE NormalPair normal_pair(float square, std::uint32_t word) {
  const auto radius = same_bits<float>(same_bits<std::uint32_t>(sqrtf(square)) ^ (word << 31));
  const float a = static_cast<float>(static_cast<std::int32_t>(word)) * 3.65729520e-10F;
  const float a2 = a * a, a4 = a2 * a2;
  const float sine = a * ((1 - a2 * (1.0F / 6)) + a4 * (1.0F / 120 - a2 * (1.0F / 5040)));
  const float cosine = (1 - a2 * 0.5F) + a4 * (1.0F / 24 - a2 * (1.0F / 720) + a4 * (1.0F / 40320));
  const bool swap = (word & 2) != 0;
  return {radius * (swap ? sine : cosine), radius * (swap ? cosine : sine)};
}

// A pair's two words, and its two numbers, lie half a block apart.
CAC_PORTABLE void store_normal_pair(float square, std::uint32_t word, float *first) {
  const NormalPair pair = normal_pair(square, word);
  first[0] = pair.first;
  first[NoiseStream::kBlock / 2] = pair.second;
}

}  // namespace cac
