// Where a chain's particles sit on the lattice. A particle's span is the number of bonds up to the
// next one: 1 for an atom, more for the node of an element. Like particles are stored as one
// segment, so every rank can hold the whole mesh.
#pragma once

#include <vector>

#include "support/range.h"

namespace cac {

using Site = std::int64_t;  // a lattice site, or a number of them

struct Material {
  double spacing = 0;
  double mass = 0;  // of one lattice site

  // Makes the volume per site r0³/√2, as in a face-centred cubic crystal.
  double cross_section() const { return spacing * spacing * 0.70710678118654752; }
  bool operator==(const Material &o) const { return spacing == o.spacing && mass == o.mass; }
};

// `count` particles in a row, each followed by `span` bonds of the material `type`.
struct Segment {
  Index count = 0;
  Site span = 1;
  int type = 0;

  bool operator==(const Segment &o) const {
    return count == o.count && span == o.span && type == o.type;
  }
};

// Appends a segment, or lengthens the last one if it is alike.
void append(std::vector<Segment> &segments, const Segment &segment);

// `count` spans in geometric steps from `first` to `last`, rounded to whole sites.
std::vector<Segment> graded_segments(Index count, Site first, Site last, int type);

class Particle;

// Sites and positions count from the first particle.
class Mesh {
 public:
  // Past this, a double resolves a position no better than 1e-5 of the spacing.
  static constexpr Site kMostSites = Site{1} << 36;

  Mesh(const std::vector<Segment> &segments, std::vector<Material> materials, bool ring);

  Index size() const { return starts_.back().index; }
  bool ring() const { return ring_; }
  const std::vector<Segment> &segments() const { return segments_; }
  const std::vector<Material> &materials() const { return materials_; }
  const Material &first_material() const { return materials_[segments_.front().type]; }
  const Material &material_of(int type) const;  // throws if no particle has that type
  bool layered() const;

  // The particles that have a bond on their right.
  Range bonds() const { return {0, ring_ ? size() : size() - 1}; }

  // The longest row of particles of span 1; without one, the empty range in the middle.
  Range atoms() const { return atoms_; }

  // From the first particle to the last, or once around a ring.
  double length() const;

  Particle at(Index index) const;
  Particle at_or_before(Site site) const;

  // The reference position at a fractional index.
  double position(double index) const;

  bool operator==(const Mesh &other) const;

 private:
  friend class Particle;

  struct Start {
    Index index;
    Site site;
    Site layer_site;  // positions count from their layer's start, so rounding does not pile up
    double layer_position;
  };

  void find_atoms();

  std::vector<Segment> segments_;
  std::vector<Start> starts_;  // of each segment, and of what would follow the last
  std::vector<Material> materials_;
  bool ring_;
  Range atoms_;
};

// A cursor on a mesh. It steps from the last particle to the first.
class Particle {
 public:
  Index index() const { return index_; }
  Site span() const { return segment().span; }
  int type() const { return segment().type; }
  const Material &material() const { return mesh_->materials_[type()]; }
  Site site() const { return start().site + (index_ - start().index) * span(); }
  double position() const {
    return start().layer_position +
           static_cast<double>(site() - start().layer_site) * material().spacing;
  }
  double bond_length() const { return static_cast<double>(span()) * material().spacing; }

  // The lumped mass: its own site and half the hidden sites on either side.
  double mass() const;

  bool starts_segment() const { return index_ == start().index; }
  Index left_in_segment() const { return mesh_->starts_[segment_ + 1].index - index_; }

  // Takes at most left_in_segment() steps.
  void advance(Index steps = 1) {
    index_ += steps;
    if (left_in_segment() > 0 || ++segment_ < mesh_->segments_.size()) return;
    segment_ = 0;
    index_ = 0;
  }

  Particle next() const {
    Particle other = *this;
    other.advance();
    return other;
  }

 private:
  friend class Mesh;

  Particle(const Mesh *mesh, std::size_t segment, Index index)
      : mesh_(mesh), segment_(segment), index_(index) {}
  const Segment &segment() const { return mesh_->segments_[segment_]; }
  const Mesh::Start &start() const { return mesh_->starts_[segment_]; }

  const Mesh *mesh_;
  std::size_t segment_;
  Index index_;
};

}  // namespace cac
