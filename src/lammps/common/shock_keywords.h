// The keywords and columns that compute cac/clayton and compute cac/hugoniot share.
#pragma once

#include "shock/jump.h"
#include "support/args.h"

namespace cac {

class ShockKeywords {
 public:
  // Takes one of the shared keywords, or throws. The script has this many atom types.
  void read(Args &args, int types);
  void check_complete(const Args &args) const;

  ShockProblem problem(const Units &units) const;
  int type() const { return type_; }  // from 0

 private:
  ShockProblem problem_;
  int strengths_ = 0;
  bool has_temperature_ = false;
  int type_ = 0;
};

// Writes the first six columns of either compute.
void write_columns(const ShockJump &jump, double *vector);

}  // namespace cac
