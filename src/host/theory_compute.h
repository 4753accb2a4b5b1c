// What compute cac/clayton and compute cac/hugoniot share.
#pragma once

#include "core/shock_theory.h"
#include "host/chain_compute.h"

namespace cac {

class TheoryCompute : public ChainCompute {
 public:
  using ChainCompute::ChainCompute;

  void compute_vector() override;

 protected:
  // Takes one of the shared keywords, or throws.
  void read_keyword(Args &args);
  void require_keywords(const Args &args) const;

  void report(const ShockJump &jump);

 private:
  // Fills the vector.
  virtual void solve(const BondLaw &law, const ShockProblem &problem, const Mesh &mesh) = 0;

  ShockProblem problem_;
  int strengths_ = 0;
  bool has_temperature_ = false;
  int type_ = 0;
  std::shared_ptr<const ForceField> solved_for_;
};

}  // namespace cac
