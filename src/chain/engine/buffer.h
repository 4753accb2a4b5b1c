// Positions and velocities of a range of particles, in an executor's memory.
#pragma once

#include "chain/engine/exchange.h"
#include "chain/engine/executor.h"

namespace cac {

class Buffer {
 public:
  explicit Buffer(Executor &executor) : arrays_{Array<double>(executor), Array<double>(executor)} {}

  Fields fields() const { return {arrays_[0].data(), arrays_[1].data(), room_.begin}; }

  // Makes room for these particles and a margin around them. Loses the contents.
  void hold(Range particles) {
    room_ = particles.widened(Index{4} * kHalo);
    room_.begin -= wrapped(room_.begin, kVector);
    for (Array<double> &array : arrays_) array.reserve(room_.size());
  }

  bool holds(Range particles) const { return particles.within(room_).size() == particles.size(); }

  void read(Exchange::Field field, Range range, double *out) const {
    arrays_[field].read(range.begin - room_.begin, out, range.size());
  }

  void write(Exchange::Field field, Range range, const double *values) {
    arrays_[field].write(range.begin - room_.begin, values, range.size());
  }

 private:
  std::array<Array<double>, 2> arrays_;
  Range room_;
};

}  // namespace cac
