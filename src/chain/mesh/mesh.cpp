#include "chain/mesh/mesh.h"

#include <algorithm>
#include <cmath>

#include "support/error.h"

namespace cac {

void append(std::vector<Segment> &segments, const Segment &segment) {
  if (segment.count <= 0) return;
  if (!segments.empty() && segments.back().span == segment.span &&
      segments.back().type == segment.type) {
    segments.back().count += segment.count;
  } else {
    segments.push_back(segment);
  }
}

std::vector<Segment> graded_segments(Index count, Site first, Site last, int type) {
  const double ratio = static_cast<double>(last) / static_cast<double>(first);
  const auto steps = static_cast<double>(std::max<Index>(count - 1, 1));
  std::vector<Segment> segments;
  for (Index i = 0; i < count; ++i) {
    const double growth = std::pow(ratio, static_cast<double>(i) / steps);
    append(segments, {1, std::llround(static_cast<double>(first) * growth), type});
  }
  return segments;
}

Mesh::Mesh(const std::vector<Segment> &segments, std::vector<Material> materials, bool ring)
    : materials_(std::move(materials)), ring_(ring) {
  segments_.reserve(segments.size());
  for (const Segment &segment : segments) append(segments_, segment);
  starts_.reserve(segments_.size() + 1);
  Start start{0, 0, 0, 0};
  int layer = segments_.empty() ? 0 : segments_.front().type;
  for (const Segment &segment : segments_) {
    if (static_cast<double>(segment.span) * static_cast<double>(segment.count) >
        static_cast<double>(kMostSites - start.site)) {
      throw InputError("the chain covers more than ", kMostSites,
                       " sites, where positions lose their precision. Shorten it");
    }
    if (segment.type != layer) {
      start.layer_position +=
          static_cast<double>(start.site - start.layer_site) * materials_[layer].spacing;
      start.layer_site = start.site;
      layer = segment.type;
    }
    starts_.push_back(start);
    start.index += segment.count;
    start.site += segment.count * segment.span;
  }
  starts_.push_back(start);
  if (size() < 2) throw InputError("the chain has ", size(), " particles. Give it two or more");
  find_atoms();
}

void Mesh::find_atoms() {
  atoms_ = {size() / 2, size() / 2};
  Index begin = 0;
  for (std::size_t k = 0; k < segments_.size(); ++k) {
    const Index end = starts_[k + 1].index;
    if (segments_[k].span > 1) begin = end;
    if (end - begin > atoms_.size()) atoms_ = {begin, end};
  }
}

const Material &Mesh::material_of(int type) const {
  if (materials_[type].spacing > 0) return materials_[type];
  throw InputError("no particle has the type ", type + 1, ". Choose another with 'type'");
}

bool Mesh::layered() const {
  return std::any_of(segments_.begin(), segments_.end(), [&](const Segment &segment) {
    return segment.type != segments_.front().type;
  });
}

double Mesh::length() const {
  const Particle last = at(size() - 1);
  return last.position() + (ring_ ? last.bond_length() : 0);
}

Particle Mesh::at(Index index) const {
  index = wrapped(index, size());
  const auto after = std::partition_point(starts_.begin(), starts_.end(),
                                          [&](const Start &start) { return start.index <= index; });
  return {this, static_cast<std::size_t>(after - starts_.begin() - 1), index};
}

Particle Mesh::at_or_before(Site site) const {
  const auto after = std::partition_point(starts_.begin() + 1, starts_.end() - 1,
                                          [&](const Start &start) { return start.site <= site; });
  const auto segment = static_cast<std::size_t>(after - starts_.begin() - 1);
  const Index steps = std::min((site - starts_[segment].site) / segments_[segment].span,
                               segments_[segment].count - 1);
  return {this, segment, starts_[segment].index + steps};
}

double Mesh::position(double index) const {
  const Particle left = at(std::clamp<Index>(std::llround(std::floor(index)), 0, size() - 1));
  return left.position() + (index - static_cast<double>(left.index())) * left.bond_length();
}

bool Mesh::operator==(const Mesh &other) const {
  return segments_ == other.segments_ && materials_ == other.materials_ && ring_ == other.ring_;
}

double Particle::mass() const {
  const auto &segments = mesh_->segments_;
  const Segment &before =
      starts_segment() ? segments[(segment_ + segments.size() - 1) % segments.size()] : segment();
  const double own = material().mass;
  const double left =
      mesh_->materials_[before.type].mass * static_cast<double>(before.span - 1) / 2;
  const double right = own * static_cast<double>(span() - 1) / 2;
  // An open end has half an element, but is never lighter than an atom.
  if (!mesh_->ring_ && index_ == 0) return std::max(own, own / 2 + right);
  if (!mesh_->ring_ && index_ == mesh_->size() - 1) return std::max(own, own / 2 + left);
  return own + (left + right);
}

}  // namespace cac
