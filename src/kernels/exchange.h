// Brings ranges of particles from the ranks that own them to the ranks that want them.
#pragma once

#include <array>
#include <functional>
#include <vector>

#include "core/range.h"

namespace cac {

// The stretch that each rank owns. It may be empty, and on a ring it may pass the chain's end.
using Partition = std::vector<Range>;

// What the engine needs of MPI.
class Network {
 public:
  struct Message {
    int rank;
    double *numbers;
    std::size_t count;
  };

  Network() = default;
  Network(const Network &) = delete;
  Network &operator=(const Network &) = delete;
  virtual ~Network() = default;

  virtual int rank() const = 0;
  virtual int size() const = 0;
  virtual double clock() const = 0;  // in seconds

  // Messages between two ranks arrive in the order of their listing.
  virtual void swap(const std::vector<Message> &out, const std::vector<Message> &in) = 0;
  virtual void sum(double *numbers, std::size_t count) = 0;
};

class Exchange {
 public:
  enum Field { kPosition, kVelocity };
  using Wants = std::array<Range, 4>;  // the place in this list is a range's slot
  using Read = std::function<void(Field, Range, double *)>;
  using Write = std::function<void(Field, int slot, Range, const double *)>;

  // Every rank works out every other's wants, so no rank has to ask. `period` is the size of a ring
  // and 0 for an open chain, where wants beyond the ends are dropped.
  void route(const Partition &owners, const std::function<Wants(int rank)> &wants, int me,
             Index period);

  // Positions gain `length` for each turn around a ring.
  void run(Network &network, double length, const Read &read, const Write &write);

 private:
  struct Parcel {
    int rank;
    int slot;
    Range range;  // as its holder numbers it
    Index turns;
    std::size_t offset;  // in the buffer
  };

  std::vector<Parcel> out_;
  std::vector<Parcel> in_;
  std::vector<double> buffer_;
  std::vector<Network::Message> sends_;
  std::vector<Network::Message> receives_;
};

}  // namespace cac
