// How the state on one mesh becomes the state on another. Both windows move by this.
#pragma once

#include <vector>

#include "chain/mesh/mesh.h"

namespace cac {

// Where a range of new particles lies on the old mesh: new particle target.begin + k is `fraction`
// of the way along the bond of old particle source + k.
struct Mapping {
  Range target;
  Index source = 0;
  double fraction = 0;
};

// A particle that is merged away leaves the momentum that interpolation would lose to the two nodes
// of its new element, by their shape functions.
struct Deposit {
  Index node = 0;  // the left one, on the new mesh
  Index left = 0;  // the two nodes and the lost particle, on the old mesh
  Index right = 0;
  Index lost = 0;
  double fraction = 0;    // of the way along the element
  double weight[2] = {};  // the velocity that each node gains per velocity off the line

  CAC_PORTABLE double off_line(const double *v, Index origin) const {
    return v[lost - origin] - between(v[left - origin], v[right - origin], fraction);
  }
};

class Transfer {
 public:
  // The new mesh starts `shift` sites after the old one. Past the old chain's end, the source is
  // one more particle that the caller supplies. Without a shift, momentum is conserved; each new
  // element must then lie within an old one or be a union of old ones.
  Transfer(const Mesh &from, const Mesh &to, Site shift);

  const std::vector<Mapping> &mappings() const { return mappings_; }
  const std::vector<Deposit> &deposits() const { return deposits_; }

  // The old particles that these new ones draw on.
  Range sources(Range targets) const;

  // The particles whose energy can differ, on the old mesh and on the new.
  const std::vector<Range> &changed_before() const { return before_; }
  const std::vector<Range> &changed_after() const { return after_; }

 private:
  void add(const Mapping &mapping);
  void deposit(const Particle &node, const Particle &left);
  void find_changes(Index old_size, Index new_size);
  Index source_of(Index target) const;

  std::vector<Mapping> mappings_;
  std::vector<Deposit> deposits_;
  std::vector<Range> before_;
  std::vector<Range> after_;
};

}  // namespace cac
