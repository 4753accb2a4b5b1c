#include <gtest/gtest.h>

#include <algorithm>
#include <random>

#include "specimen/window/equal_work.h"

namespace cac {
namespace {

double work_before(const std::vector<double> &work, double share) {
  const auto bins = static_cast<double>(work.size());
  double sum = 0;
  for (std::size_t k = 0; k < work.size(); ++k)
    sum += work[k] * std::clamp(share * bins - static_cast<double>(k), 0.0, 1.0);
  return sum;
}

TEST(EqualWork, GivesADenserHalfTheShorterPart) {
  EXPECT_EQ(cut_for_equal_work({2, 1}, 2), (std::vector<double>{0, 0.375, 1}));
}

TEST(EqualWork, GivesEachPartTheSameWorkAcrossEmptyBins) {
  std::mt19937 dice(1);
  for (int parts = 1; parts < 40; ++parts) {
    std::vector<double> work(1 + dice() % 50);
    for (double &bin : work) bin = static_cast<double>(dice() % 3 * (dice() % 100));
    work[dice() % work.size()] += 1;
    const std::vector<double> edges = cut_for_equal_work(work, parts);
    ASSERT_EQ(edges.size(), parts + 1);
    for (int k = 0; k < parts; ++k) {
      EXPECT_LT(edges[k], edges[k + 1]);
      EXPECT_NEAR(work_before(work, edges[k + 1]) - work_before(work, edges[k]),
                  work_before(work, 1) / parts, 1e-9);
    }
  }
}

}  // namespace
}  // namespace cac
