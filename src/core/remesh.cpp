#include "core/remesh.h"

#include <algorithm>

namespace cac {
namespace {

using Runs = std::vector<Run>;

Runs slice(const Mesh &mesh, Range range) {
  Runs runs;
  Particle particle = mesh.at(range.begin);
  for (Index left = range.size(); left > 0;) {
    const Index count = std::min(left, particle.left_in_run());
    runs.push_back({count, particle.span(), particle.type()});
    particle.advance(count);
    left -= count;
  }
  return runs;
}

Runs reversed(Runs runs) {
  std::reverse(runs.begin(), runs.end());
  return runs;
}

// The gentlest grading that these elements, listed from the interface outwards, keep to.
Grading grading_of(const Runs &outwards) {
  Grading grading{outwards.front().span, 0};
  Site distance = 0;
  for (const Run &run : outwards) {
    if (distance > 0) {
      const auto excess = static_cast<double>(run.span - grading.base);
      grading.growth = std::max(grading.growth, excess / static_cast<double>(distance));
    }
    distance += run.count * run.span;
  }
  grading.growth = std::min(grading.growth, 1.0);
  return grading;
}

// Halves elements, in whole multiples of the base span, until they keep to the grading.
Runs split_ahead(const Runs &outwards, const Grading &grading) {
  Runs result, waiting = reversed(outwards);
  Site distance = 0;
  while (!waiting.empty()) {
    const Run run = waiting.back();
    waiting.pop_back();
    if (run.span < 2 * grading.base || static_cast<double>(run.span) <= grading.limit(distance)) {
      append(result, run);
      distance += run.count * run.span;
      continue;
    }
    const Site near = run.span / (2 * grading.base) * grading.base;
    if (run.count > 1) waiting.push_back({run.count - 1, run.span, run.type});
    waiting.push_back({1, run.span - near, run.type});
    waiting.push_back({1, near, run.type});
  }
  return result;
}

// Joins pairs of elements where the grading allows it. `next_type` is that of the first atom.
Runs merge_behind(const Runs &outwards, const Grading &grading, bool keep_joints, int next_type) {
  Runs result;
  Site distance = 0;
  bool single = false;  // result.back() is one element that may take its neighbour
  for (Run run : outwards) {
    while (run.count > 0) {
      Index taken = 1;
      if (single && run.type == next_type &&
          static_cast<double>(result.back().span + run.span) <=
              grading.limit(distance - result.back().span)) {
        result.back().span += run.span;
        single = false;
      } else {
        const double widest = grading.limit(distance + run.count * run.span);
        if (2 * static_cast<double>(run.span) > widest) taken = std::max<Index>(run.count - 1, 1);
        result.push_back({taken, run.span, run.type});
        single = taken == 1 && !(keep_joints && run.span == 1 && run.type != next_type);
      }
      distance += taken * run.span;
      run.count -= taken;
      next_type = run.type;
    }
  }
  return result;
}

// Moves up to `surplus` sites from the start of `atoms` to the end of `behind`, as elements.
void coarsen(Runs &atoms, Runs &behind, Index surplus, Site span, bool keep_joints) {
  while (true) {
    Run &layer = atoms.front();
    const Index free = layer.count - (keep_joints && layer.count > 1 ? 1 : 0);
    const Site taken = free <= span + 1 ? free : span;  // leaves no lone bond at a boundary
    if (taken > surplus) return;
    append(behind, {1, taken, layer.type});
    surplus -= taken;
    layer.count -= taken;
    if (layer.count == 0) atoms.erase(atoms.begin());
  }
}

}  // namespace

MeshShape MeshShape::of(const Mesh &mesh) {
  const Range atoms = mesh.atoms();
  MeshShape shape{atoms.size(), grading_of(reversed(slice(mesh, {0, atoms.begin}))),
                  grading_of(slice(mesh, {atoms.end, mesh.size() - 1}))};
  // Or the particles that a graded specimen saves ahead would pile up behind.
  if (shape.behind.growth == 0) shape.behind.growth = shape.ahead.growth;
  return shape;
}

std::optional<Mesh> coarsen_and_refine(const Mesh &mesh, const MeshShape &shape, bool keep_joints) {
  const Index first_ahead = mesh.atoms().end, last = mesh.size() - 1;
  Runs ahead = slice(mesh, {first_ahead + 1, last});
  if (std::none_of(ahead.begin(), ahead.end(), [](const Run &run) { return run.span > 1; })) {
    return std::nullopt;
  }
  const Particle refined = mesh.at(first_ahead);
  Runs atoms = slice(mesh, mesh.atoms());
  append(atoms, {refined.span(), 1, refined.type()});
  Index surplus = mesh.atoms().size() + refined.span() - shape.atoms;
  for (; ahead.front().span == 1; ahead.erase(ahead.begin())) {
    append(atoms, ahead.front());
    surplus += ahead.front().count;
  }

  Runs behind = slice(mesh, {0, mesh.atoms().begin});
  coarsen(atoms, behind, surplus, shape.behind.base, keep_joints);
  Runs runs =
      reversed(merge_behind(reversed(behind), shape.behind, keep_joints, atoms.front().type));
  ahead = split_ahead(ahead, shape.ahead);
  runs.insert(runs.end(), atoms.begin(), atoms.end());
  runs.insert(runs.end(), ahead.begin(), ahead.end());
  runs.push_back(slice(mesh, {last, last + 1}).front());
  return Mesh(runs, mesh.materials(), false);
}

}  // namespace cac
