#include "core/mesh.h"

#include <algorithm>
#include <cmath>

#include "core/error.h"

namespace cac {

void append(std::vector<Run> &runs, const Run &run) {
  if (run.count <= 0) return;
  if (!runs.empty() && runs.back().span == run.span && runs.back().type == run.type) {
    runs.back().count += run.count;
  } else {
    runs.push_back(run);
  }
}

std::vector<Run> graded_runs(Index count, Site first, Site last, int type) {
  const double ratio = static_cast<double>(last) / static_cast<double>(first);
  const auto steps = static_cast<double>(std::max<Index>(count - 1, 1));
  std::vector<Run> runs;
  for (Index i = 0; i < count; ++i) {
    const double growth = std::pow(ratio, static_cast<double>(i) / steps);
    append(runs, {1, std::llround(static_cast<double>(first) * growth), type});
  }
  return runs;
}

Mesh::Mesh(const std::vector<Run> &runs, std::vector<Material> materials, bool ring)
    : materials_(std::move(materials)), ring_(ring) {
  runs_.reserve(runs.size());
  for (const Run &run : runs) append(runs_, run);
  starts_.reserve(runs_.size() + 1);
  Start start{0, 0, 0, 0};
  int layer = runs_.empty() ? 0 : runs_.front().type;
  for (const Run &run : runs_) {
    if (static_cast<double>(run.span) * static_cast<double>(run.count) >
        static_cast<double>(kMostSites - start.site)) {
      throw InputError("the chain covers more than ", kMostSites,
                       " sites, where positions lose their precision. Shorten it");
    }
    if (run.type != layer) {
      start.layer_position +=
          static_cast<double>(start.site - start.layer_site) * materials_[layer].spacing;
      start.layer_site = start.site;
      layer = run.type;
    }
    starts_.push_back(start);
    start.index += run.count;
    start.site += run.count * run.span;
  }
  starts_.push_back(start);
  if (size() < 2) throw InputError("the chain has ", size(), " particles. Give it two or more");
  find_atoms();
}

void Mesh::find_atoms() {
  atoms_ = {size() / 2, size() / 2};
  Index begin = 0;
  for (std::size_t k = 0; k < runs_.size(); ++k) {
    const Index end = starts_[k + 1].index;
    if (runs_[k].span > 1) begin = end;
    if (end - begin > atoms_.size()) atoms_ = {begin, end};
  }
}

bool Mesh::layered() const {
  return std::any_of(runs_.begin(), runs_.end(),
                     [&](const Run &run) { return run.type != runs_.front().type; });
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
  const auto run = static_cast<std::size_t>(after - starts_.begin() - 1);
  const Index steps = std::min((site - starts_[run].site) / runs_[run].span, runs_[run].count - 1);
  return {this, run, starts_[run].index + steps};
}

double Mesh::position(double index) const {
  const Particle left = at(std::clamp<Index>(std::llround(std::floor(index)), 0, size() - 1));
  return left.position() + (index - static_cast<double>(left.index())) * left.bond_length();
}

bool Mesh::operator==(const Mesh &other) const {
  return runs_ == other.runs_ && materials_ == other.materials_ && ring_ == other.ring_;
}

double Particle::mass() const {
  const auto &runs = mesh_->runs_;
  const Run &before = starts_run() ? runs[(run_ + runs.size() - 1) % runs.size()] : run();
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
