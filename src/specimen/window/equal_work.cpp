#include "specimen/window/equal_work.h"

#include <algorithm>
#include <numeric>

namespace cac {

std::vector<double> cut_for_equal_work(const std::vector<double> &work, int parts) {
  std::vector<double> up_to(work.size());
  std::partial_sum(work.begin(), work.end(), up_to.begin());
  std::vector<double> edges{0};
  for (int part = 1; part < parts; ++part) {
    const double wanted = up_to.back() * part / parts;
    const auto bin = std::lower_bound(up_to.begin(), up_to.end(), wanted) - up_to.begin();
    const double place = static_cast<double>(bin + 1) - (up_to[bin] - wanted) / work[bin];
    edges.push_back(place / static_cast<double>(work.size()));
  }
  edges.push_back(1);
  return edges;
}

}  // namespace cac
