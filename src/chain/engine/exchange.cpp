#include "chain/engine/exchange.h"

namespace cac {
namespace {

// Calls found(purpose, part, turns) for each part of the wants that `owned` covers.
template <class Found>
void for_each_overlap(const Exchange::Wants &wants, Range owned, Index period, Found found) {
  using Wants = Exchange::Wants;
  for (const Exchange::Purpose purpose : {&Wants::own, &Wants::left_halo, &Wants::right_halo,
                                          &Wants::left_probe, &Wants::right_probe}) {
    const Range want = wants.*purpose;
    if (want.empty() || owned.empty()) continue;
    const Index first = period > 0 ? floor_divide(want.begin - owned.begin, period) : 0;
    const Index last = period > 0 ? floor_divide(want.end - 1 - owned.begin, period) : 0;
    for (Index turns = first; turns <= last; ++turns) {
      const Range part = want.within(owned.shifted(turns * period));
      if (!part.empty()) found(purpose, part, turns);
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
    // A message to oneself is read and written in one place.
    std::size_t offset = used;
    for_each_overlap(wants(rank), owners[me], period,
                     [&](Purpose purpose, Range part, Index turns) {
                       out_.push_back({rank, purpose, part.shifted(-turns * period), turns, used});
                       used += 2 * part.size();
                     });
    if (rank != me) offset = used;
    for_each_overlap(mine, owners[rank], period, [&](Purpose purpose, Range part, Index turns) {
      in_.push_back({rank, purpose, part, turns, offset});
      offset += 2 * part.size();
    });
    used = offset;
  }
  buffer_.resize(used);
  const auto list = [&](const std::vector<Envelope> &envelopes,
                        std::vector<Network::Message> &messages) {
    messages.clear();
    for (const Envelope &envelope : envelopes) {
      const auto count = static_cast<std::size_t>(2 * envelope.range.size());
      if (envelope.rank != me)
        messages.push_back({envelope.rank, &buffer_[envelope.offset], count});
    }
  };
  list(out_, sends_);
  list(in_, receives_);
}

void Exchange::run(Network &network, double length, const Read &read, const Write &write) {
  for (const Envelope &envelope : out_) {
    double *x = &buffer_[envelope.offset];
    const Index count = envelope.range.size();
    read(kPosition, envelope.range, x);
    read(kVelocity, envelope.range, x + count);
    if (envelope.turns == 0) continue;
    for (Index k = 0; k < count; ++k) x[k] += static_cast<double>(envelope.turns) * length;
  }
  if (!sends_.empty() || !receives_.empty()) network.swap(sends_, receives_);
  for (const Envelope &envelope : in_) {
    const double *x = &buffer_[envelope.offset];
    write(kPosition, envelope.purpose, envelope.range, x);
    write(kVelocity, envelope.purpose, envelope.range, x + envelope.range.size());
  }
}

}  // namespace cac
