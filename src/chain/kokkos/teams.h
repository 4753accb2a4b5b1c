// Teams for the shared loops of chain/engine/strips.h, in any execution space.
#pragma once

#include <Kokkos_Core.hpp>
#include <type_traits>

#include "chain/engine/serial_team.h"
#include "chain/engine/strips.h"

namespace cac {

using TeamMember = Kokkos::TeamPolicy<>::member_type;

// The threads of a Kokkos team share each loop, as those of a GPU's block do.
class ThreadTeam {
 public:
  CAC_PORTABLE explicit ThreadTeam(const TeamMember &member) : member_(member) {}

  template <class Body>
  CAC_PORTABLE void each(int count, Body body) const {
    Kokkos::parallel_for(Kokkos::TeamThreadRange(member_, count), body);
    member_.team_barrier();
  }

  template <class Body>
  CAC_PORTABLE void each_in_turn(int count, Body body) const {
    each(count, body);
  }

  template <class Body>
  CAC_PORTABLE void once(Body body) const {
    Kokkos::single(Kokkos::PerTeam(member_), body);
    member_.team_barrier();
  }

  template <class Term>
  CAC_PORTABLE double sum(int count, Term term) const {
    double total = 0;
    Kokkos::parallel_reduce(
        Kokkos::TeamThreadRange(member_, count), [=](int k, double &part) { part += term(k); },
        total);
    member_.team_barrier();
    return total;
  }

 private:
  const TeamMember &member_;
};

// Completes a team with the polynomial and the noise in plain loops.
template <class Loops>
struct PlainTeam : Loops {
  template <class Coefficients, class Check>
  CAC_PORTABLE void polynomial(const Curve &curve, const double *x, Coefficients c, int count,
                               double *out, Check check) const {
    this->each(count, [=, copy = curve](int k) {
      out[k] = copy.at(copy.argument((x[k + 1] - x[k]) * c(kInverseSpan, k)));
    });
    this->each_in_turn(count, check);
  }

  CAC_PORTABLE void normal_numbers(const NoiseStream &stream, Index first, int blocks,
                                   float *out) const {
    constexpr int kLanes = NoiseStream::kLanes;
    const auto draw = [=](Index block, int lane) {
      const Philox random = stream.draw((first + block) * kLanes + lane);
      float *place = out + block * NoiseStream::kBlock + lane;
      store_normal_pair(squared_radius(random.word[0]), random.word[2], place);
      store_normal_pair(squared_radius(random.word[1]), random.word[3], place + kLanes);
    };
    if constexpr (std::is_same_v<Loops, SerialTeam>) {  // only a loop within one block vectorises
      for (int block = 0; block < blocks; ++block) {
        this->each(kLanes, [=](int lane) { draw(block, lane); });
      }
    } else {
      this->each(blocks * kLanes, [=](int k) { draw(k / kLanes, k % kLanes); });
    }
  }
};

}  // namespace cac
