#include <gtest/gtest.h>

#include <cmath>

#include "shock/steering.h"

namespace cac {
namespace {

// Critical damping: an error of speed s gives the offset s t exp(-t/τ), whose peak is s τ / e.
TEST(Steering, CatchesAFrontWithoutOvershoot) {
  const double length = 1e5, speed = 50, response = 40 * (length / 40 / 200);
  Steering steering(length, 40, 40);
  double offset = 0, most = 0, least = 0;
  for (int step = 0; step < 100'000; ++step) {
    steering.tick(0.1);
    offset += (speed - steering.speed()) * 0.1;
    if (steering.due()) {
      EXPECT_FALSE(steering.correct(offset, length / 2));
    }
    most = std::max(most, offset);
    least = std::min(least, offset);
  }
  EXPECT_NEAR(most, 10 * response / M_E, 0.03 * most);
  EXPECT_GT(least, -1);
  EXPECT_NEAR(steering.speed(), speed, 1e-3);
}

}  // namespace
}  // namespace cac
