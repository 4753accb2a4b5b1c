// Brings ranges of particles from the ranks that own them to the ranks that want them.
#pragma once

#include <array>
#include <functional>
#include <vector>

#include "support/network.h"
#include "support/range.h"

namespace cac {

// The range that each rank owns. It may be empty, and on a ring it may pass the chain's end.
using Partition = std::vector<Range>;

class Exchange {
 public:
  enum Field { kPosition, kVelocity };

  // The particles that one rank asks for, by what it needs them for.
  struct Wants {
    Range own;  // those that it is about to own
    Range left_halo;
    Range right_halo;
    Range left_probe;  // around the bonds that semi-periodic ends repeat
    Range right_probe;

    static Wants owning(Range own) { return {own, {}, {}, {}, {}}; }
    static Wants around(Range owned, Range held) {
      return {{}, {held.begin, owned.begin}, {owned.end, held.end}, {}, {}};
    }
  };
  using Purpose = Range Wants::*;

  using Read = std::function<void(Field, Range, double *)>;
  using Write = std::function<void(Field, Purpose, Range, const double *)>;

  // Every rank works out every other's wants, so no rank has to ask. `period` is the size of a ring
  // and 0 for an open chain, where wants beyond the ends are dropped.
  void route(const Partition &owners, const std::function<Wants(int rank)> &wants, int me,
             Index period);

  // Positions gain `length` for each turn around a ring.
  void run(Network &network, double length, const Read &read, const Write &write);

 private:
  // One message, without its numbers.
  struct Envelope {
    int rank;
    Purpose purpose;
    Range range;  // as its holder numbers it
    Index turns;
    std::size_t offset;  // in the buffer
  };

  std::vector<Envelope> out_;
  std::vector<Envelope> in_;
  std::vector<double> buffer_;
  std::vector<Network::Message> sends_;
  std::vector<Network::Message> receives_;
};

}  // namespace cac
