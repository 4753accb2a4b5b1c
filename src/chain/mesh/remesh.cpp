#include "chain/mesh/remesh.h"

#include <algorithm>

namespace cac {
namespace {

// A list named `outwards` starts at the atoms and leads away from them.
using Segments = std::vector<Segment>;

Segments segments_in(const Mesh &mesh, Range range) {
  Segments segments;
  Particle particle = mesh.at(range.begin);
  for (Index left = range.size(); left > 0;) {
    const Index count = std::min(left, particle.left_in_segment());
    segments.push_back({count, particle.span(), particle.type()});
    particle.advance(count);
    left -= count;
  }
  return segments;
}

Segments reversed(Segments segments) {
  std::reverse(segments.begin(), segments.end());
  return segments;
}

// The gentlest grading that these elements keep to.
Grading grading_of(const Segments &outwards) {
  Grading grading{outwards.front().span, 0};
  Site distance = 0;
  for (const Segment &segment : outwards) {
    if (distance > 0) {
      const auto excess = static_cast<double>(segment.span - grading.base);
      grading.growth = std::max(grading.growth, excess / static_cast<double>(distance));
    }
    distance += segment.count * segment.span;
  }
  grading.growth = std::min(grading.growth, 1.0);
  return grading;
}

// Halves elements, in whole multiples of the base span, until they keep to the grading.
Segments split_ahead(const Segments &outwards, const Grading &grading) {
  Segments result, waiting = reversed(outwards);  // a stack, with the nearest on top
  Site distance = 0;
  while (!waiting.empty()) {
    const auto [count, span, type] = waiting.back();
    waiting.pop_back();
    const bool can_split = span >= 2 * grading.base;
    if (!can_split || grading.allows(span, distance)) {
      append(result, {count, span, type});
      distance += count * span;
      continue;
    }
    // Only the nearest element is split now. Its halves and the others are judged again.
    const Site near_half = span / (2 * grading.base) * grading.base;
    if (count > 1) waiting.push_back({count - 1, span, type});
    waiting.push_back({1, span - near_half, type});
    waiting.push_back({1, near_half, type});
  }
  return result;
}

// Joins pairs of elements where the grading allows it. `inner_type` starts as that of the first
// atom.
Segments merge_behind(const Segments &outwards, const Grading &grading, bool keep_joints,
                      int inner_type) {
  Segments result;
  Site distance = 0;
  bool unpaired = false;  // whether result.back() is one element that may take the next
  for (auto [count, span, type] : outwards) {
    while (count > 0) {
      const Site inner_span = unpaired ? result.back().span : 0;
      Index taken = 1;
      if (unpaired && type == inner_type &&
          grading.allows(inner_span + span, distance - inner_span)) {
        result.back().span += span;
        unpaired = false;
      } else {
        // If no two of these can merge, all but the outermost pass at once. That one may still
        // merge with a shorter element beyond it.
        if (!grading.allows(2 * span, distance + count * span))
          taken = std::max<Index>(count - 1, 1);
        result.push_back({taken, span, type});
        const bool is_joint = keep_joints && span == 1 && type != inner_type;
        unpaired = taken == 1 && !is_joint;
      }
      distance += taken * span;
      count -= taken;
      inner_type = type;
    }
  }
  return result;
}

// Turns the first element ahead into atoms. Single bonds just beyond it join the atoms too.
void refine(Segments &atoms, Segments &ahead) {
  Segment &nearest = ahead.front();
  append(atoms, {nearest.span, 1, nearest.type});
  if (--nearest.count == 0) ahead.erase(ahead.begin());
  for (; ahead.front().span == 1; ahead.erase(ahead.begin())) append(atoms, ahead.front());
}

// Turns up to `surplus` of the first atoms into elements of this span, at the end of `behind`.
void coarsen(Segments &atoms, Segments &behind, Index surplus, Site span, bool keep_joints) {
  while (true) {
    Segment &layer = atoms.front();
    const Index available = layer.count - (keep_joints && layer.count > 1 ? 1 : 0);
    // The last element of a layer takes one site more rather than leave a lone bond.
    const Site taken = available <= span + 1 ? available : span;
    if (taken > surplus) return;
    append(behind, {1, taken, layer.type});
    surplus -= taken;
    layer.count -= taken;
    if (layer.count == 0) atoms.erase(atoms.begin());
  }
}

Index count_particles(const Segments &segments) {
  Index count = 0;
  for (const Segment &segment : segments) count += segment.count;
  return count;
}

}  // namespace

MeshShape MeshShape::of(const Mesh &mesh) {
  const Range atoms = mesh.atoms();
  MeshShape shape{atoms.size(), grading_of(reversed(segments_in(mesh, {0, atoms.begin}))),
                  grading_of(segments_in(mesh, {atoms.end, mesh.size() - 1}))};
  // A chain that is graded ahead must coarsen behind too, or its nodes would grow in number.
  if (shape.behind.growth == 0) shape.behind.growth = shape.ahead.growth;
  return shape;
}

std::optional<Mesh> coarsen_and_refine(const Mesh &mesh, const MeshShape &shape, bool keep_joints) {
  const Range middle = mesh.atoms();
  const Index last = mesh.size() - 1;
  const Segments beyond_next = segments_in(mesh, {middle.end + 1, last});
  const auto is_element = [](const Segment &segment) { return segment.span > 1; };
  if (std::none_of(beyond_next.begin(), beyond_next.end(), is_element)) return std::nullopt;

  Segments behind = segments_in(mesh, {0, middle.begin}), atoms = segments_in(mesh, middle),
           ahead = segments_in(mesh, {middle.end, last});
  refine(atoms, ahead);
  coarsen(atoms, behind, count_particles(atoms) - shape.atoms, shape.behind.base, keep_joints);
  behind = reversed(merge_behind(reversed(behind), shape.behind, keep_joints, atoms.front().type));
  ahead = split_ahead(ahead, shape.ahead);

  Segments all;
  for (const Segments &part : {behind, atoms, ahead, segments_in(mesh, {last, last + 1})}) {
    all.insert(all.end(), part.begin(), part.end());
  }
  return Mesh(all, mesh.materials(), false);
}

}  // namespace cac
