#include "chain/mesh/transfer.h"

#include <algorithm>

namespace cac {

Transfer::Transfer(const Mesh &from, const Mesh &to, Site shift) {
  const Index last = from.size() - 1;
  Particle source = from.at(0), target = to.at(0);
  for (Index done = 0; done < to.size();) {
    const Site site = target.site() + shift;
    while (source.index() < last && source.site() + source.span() <= site) {
      source.advance(std::min({(site - source.site()) / source.span(), source.left_in_segment(),
                               last - source.index()}));
    }
    const Index count = target.span() == source.span()
                            ? std::min(target.left_in_segment(), source.left_in_segment())
                            : 1;
    const auto offset = static_cast<double>(site - source.site());
    add({{done, done + count}, source.index(), offset / static_cast<double>(source.span())});
    if (shift == 0 && target.span() > source.span() && source.index() < last) {
      deposit(target, source);
    }
    target.advance(count);
    done += count;
  }
  find_changes(from.size(), to.size());
}

void Transfer::add(const Mapping &mapping) {
  if (!mappings_.empty()) {
    Mapping &previous = mappings_.back();
    if (previous.fraction == mapping.fraction &&
        previous.source + previous.target.size() == mapping.source) {
      previous.target.end = mapping.target.end;
      return;
    }
  }
  mappings_.push_back(mapping);
}

void Transfer::deposit(const Particle &node, const Particle &left) {
  const std::size_t first = deposits_.size();
  Particle lost = left.next();
  for (; lost.site() < node.site() + node.span(); lost.advance()) {
    const double along =
        static_cast<double>(lost.site() - node.site()) / static_cast<double>(node.span());
    deposits_.push_back(
        {node.index(),
         left.index(),
         0,
         lost.index(),
         along,
         {(1 - along) * lost.mass() / node.mass(), along * lost.mass() / node.next().mass()}});
  }
  for (std::size_t k = first; k < deposits_.size(); ++k) deposits_[k].right = lost.index();
}

void Transfer::find_changes(Index old_size, Index new_size) {
  Index old_begin = 0, new_begin = 0;
  for (const Mapping &mapping : mappings_) {
    // Masses, bonds and deposits touch a plain copy only this near its edges.
    const Range same = mapping.target.widened(-2);
    if (mapping.fraction != 0 || same.empty()) continue;
    const Range old_same = same.shifted(mapping.source - mapping.target.begin);
    before_.push_back({old_begin, old_same.begin});
    after_.push_back({new_begin, same.begin});
    old_begin = old_same.end;
    new_begin = same.end;
  }
  before_.push_back({old_begin, old_size});
  after_.push_back({new_begin, new_size});
}

Index Transfer::source_of(Index target) const {
  const auto mapping = std::partition_point(
      mappings_.begin(), mappings_.end(), [&](const Mapping &p) { return p.target.end <= target; });
  return mapping->source + target - mapping->target.begin;
}

Range Transfer::sources(Range targets) const {
  const Range nodes = targets.widened(1).within({0, mappings_.back().target.end});
  return {source_of(nodes.begin), source_of(nodes.end - 1) + 2};
}

}  // namespace cac
