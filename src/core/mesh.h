// Where the particles sit on the lattice. Run-length coded, so every rank can hold all of it.
#pragma once

#include <vector>

#include "core/range.h"

namespace cac {

struct Material {
  double spacing = 0;
  double mass = 0;  // of one lattice site

  // Makes the volume per site r0³/√2, as in a face-centred cubic crystal.
  double cross_section() const { return spacing * spacing * 0.70710678118654752; }
  bool operator==(const Material &o) const { return spacing == o.spacing && mass == o.mass; }
};

// `count` particles in a row, each followed by `span` bonds of the material `type`.
struct Run {
  Index count = 0;
  Site span = 1;
  int type = 0;

  bool operator==(const Run &o) const {
    return count == o.count && span == o.span && type == o.type;
  }
};

// Appends a run, or lengthens the last one if it is alike.
void append(std::vector<Run> &runs, const Run &run);

// `count` spans in geometric steps from `first` to `last`, rounded to whole sites.
std::vector<Run> graded_runs(Index count, Site first, Site last, int type);

class Particle;

// Sites and positions count from the first particle.
class Mesh {
 public:
  // Past this, a double resolves a position no better than 1e-5 of the spacing.
  static constexpr Site kMostSites = Site{1} << 36;

  Mesh(const std::vector<Run> &runs, std::vector<Material> materials, bool ring);

  Index size() const { return starts_.back().index; }
  bool ring() const { return ring_; }
  const std::vector<Run> &runs() const { return runs_; }
  const std::vector<Material> &materials() const { return materials_; }
  const Material &first_material() const { return materials_[runs_.front().type]; }
  bool layered() const;

  // The particles that have a bond on their right.
  Range bonds() const { return {0, ring_ ? size() : size() - 1}; }

  // The longest stretch of span 1; without one, the empty range in the middle.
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

  std::vector<Run> runs_;
  std::vector<Start> starts_;  // of each run, and of what would follow the last
  std::vector<Material> materials_;
  bool ring_;
  Range atoms_;
};

// A cursor on a mesh. It steps from the last particle to the first.
class Particle {
 public:
  Index index() const { return index_; }
  Site span() const { return run().span; }
  int type() const { return run().type; }
  const Material &material() const { return mesh_->materials_[type()]; }
  Site site() const { return start().site + (index_ - start().index) * span(); }
  double position() const {
    return start().layer_position +
           static_cast<double>(site() - start().layer_site) * material().spacing;
  }
  double bond_length() const { return static_cast<double>(span()) * material().spacing; }

  // The lumped mass: its own site and half the hidden sites on either side.
  double mass() const;

  bool starts_run() const { return index_ == start().index; }
  Index left_in_run() const { return mesh_->starts_[run_ + 1].index - index_; }

  // Takes at most left_in_run() steps.
  void advance(Index steps = 1) {
    index_ += steps;
    if (left_in_run() > 0 || ++run_ < mesh_->runs_.size()) return;
    run_ = 0;
    index_ = 0;
  }

  Particle next() const {
    Particle other = *this;
    other.advance();
    return other;
  }

 private:
  friend class Mesh;

  Particle(const Mesh *mesh, std::size_t run, Index index)
      : mesh_(mesh), run_(run), index_(index) {}
  const Run &run() const { return mesh_->runs_[run_]; }
  const Mesh::Start &start() const { return mesh_->starts_[run_]; }

  const Mesh *mesh_;
  std::size_t run_;
  Index index_;
};

}  // namespace cac
