#include "kernels/exchange.h"

namespace cac {
namespace {

// Calls found(slot, part, turns) for each part of the wants that `owned` covers.
template <class Found>
void for_each_overlap(const Exchange::Wants &wants, Range owned, Index period, Found found) {
  for (int slot = 0; slot < static_cast<int>(wants.size()); ++slot) {
    const Range want = wants[slot];
    if (want.empty() || owned.empty()) continue;
    const Index first = period > 0 ? floor_divide(want.begin - owned.begin, period) : 0;
    const Index last = period > 0 ? floor_divide(want.end - 1 - owned.begin, period) : 0;
    for (Index turns = first; turns <= last; ++turns) {
      const Range part = want.within(owned.shifted(turns * period));
      if (!part.empty()) found(slot, part, turns);
    }
  }
}

}  // namespace

void Exchange::route(const Partition &owners, const std::function<Wants(int)> &wants, int me,
                     Index period) {
  out_.clear();
  in_.clear();
  const Wants mine = wants(me);
  std::size_t used = 0;
  for (int rank = 0; rank < static_cast<int>(owners.size()); ++rank) {
    // A parcel to oneself is read and written in one place.
    std::size_t offset = used;
    for_each_overlap(wants(rank), owners[me], period, [&](int slot, Range part, Index turns) {
      out_.push_back({rank, slot, part.shifted(-turns * period), turns, used});
      used += 2 * part.size();
    });
    if (rank != me) offset = used;
    for_each_overlap(mine, owners[rank], period, [&](int slot, Range part, Index turns) {
      in_.push_back({rank, slot, part, turns, offset});
      offset += 2 * part.size();
    });
    used = offset;
  }
  buffer_.resize(used);
  const auto list = [&](const std::vector<Parcel> &parcels,
                        std::vector<Network::Message> &messages) {
    messages.clear();
    for (const Parcel &parcel : parcels) {
      const auto count = static_cast<std::size_t>(2 * parcel.range.size());
      if (parcel.rank != me) messages.push_back({parcel.rank, &buffer_[parcel.offset], count});
    }
  };
  list(out_, sends_);
  list(in_, receives_);
}

void Exchange::run(Network &network, double length, const Read &read, const Write &write) {
  for (const Parcel &parcel : out_) {
    double *x = &buffer_[parcel.offset];
    const Index count = parcel.range.size();
    read(kPosition, parcel.range, x);
    read(kVelocity, parcel.range, x + count);
    if (parcel.turns == 0) continue;
    for (Index k = 0; k < count; ++k) x[k] += static_cast<double>(parcel.turns) * length;
  }
  if (!sends_.empty() || !receives_.empty()) network.swap(sends_, receives_);
  for (const Parcel &parcel : in_) {
    const double *x = &buffer_[parcel.offset];
    write(kPosition, parcel.slot, parcel.range, x);
    write(kVelocity, parcel.slot, parcel.range, x + parcel.range.size());
  }
}

}  // namespace cac
