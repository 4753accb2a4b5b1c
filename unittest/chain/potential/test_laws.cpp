#include <cmath>

#include "chain/fixtures.h"
#include "chain/potential/table_spline.h"

namespace cac {
namespace {

BondLaw tabulated(const BondLaw &law, int power) {
  std::vector<TableRow> rows;
  for (int k = 0; k <= 2000; ++k) {
    const double r = std::pow(
        std::pow(1.5, power) + k * (std::pow(5, power) - std::pow(1.5, power)) / 2000, 1.0 / power);
    rows.push_back({r, law.energy(r), law.tension(r)});
  }
  return law_of("table", spline_table(rows, rows.back().r));
}

std::vector<BondLaw> all_laws() {
  return {copper_law(),
          law_of("morse", {0.6144, 1.3909, 2.4849, 2.4}),
          law_of("lj", {1.3, 2.2}),
          law_of("toda", {0.7, 1.9, 2.5}),
          law_of("fput", {2, -1.5, 3, 2.5}),
          law_of("hertz", {4, 2.5}),
          tabulated(copper_law(), 1)};
}

TEST(BondLaws, EachDerivativeIsTheSlopeOfTheOneBefore) {
  for (const BondLaw &law : all_laws()) {
    for (const double r : {2.0501, 2.3001, 2.9001}) {
      for (int order = 1; order <= 4; ++order) {
        const double h = 1e-5, exact = law.derivative(order, r);
        const double slope =
            (law.derivative(order - 1, r + h) - law.derivative(order - 1, r - h)) / (2 * h);
        EXPECT_NEAR(slope, exact, 1e-6 * (1 + std::abs(exact))) << law.kind().name << order;
      }
    }
  }
}

TEST(BondLaws, HaveNoTensionAtTheirRestLength) {
  for (const BondLaw &law : all_laws()) EXPECT_NEAR(law.tension(law.rest_length()), 0, 1e-13);
}

TEST(BondLaws, HaveTheirTextbookValues) {
  EXPECT_NEAR(copper_law().energy(2.5471), -0.5869, 1e-15);
  EXPECT_NEAR(law_of("lj", {1.3, 2.2}).energy(2.2 * std::pow(2, 1.0 / 6)), -1.3, 1e-14);
  EXPECT_NEAR(law_of("toda", {2, 3, 1}).tension(1.5), 2 * (1 - std::exp(-1.5)), 1e-15);
  EXPECT_NEAR(law_of("fput", {2, 3, 4, 1}).tension(3), 2 * 2 + 3 * 4 + 4 * 8, 1e-13);
  EXPECT_NEAR(law_of("hertz", {3, 5}).tension(1), -3 * 8, 1e-13);
  EXPECT_EQ(law_of("hertz", {3, 5}).tension(6), 0);
}

TEST(BondLaws, MorseRefusesTheValueOfBThatDividesByZero) {
  EXPECT_THROW(law_of("morse", {1, 1, 1, 0.5}), InputError);
}

TEST(Tables, FollowTheLawTheyWereMadeFromAndEndWhereItsRowsDo) {
  const BondLaw law = copper_law();
  for (const int power : {1, 2}) {
    const BondLaw table = tabulated(law, power);
    for (int k = 0; k < 300; ++k) {
      EXPECT_NEAR(table.tension(1.8 + 0.01 * k), law.tension(1.8 + 0.01 * k), 1e-9);
      EXPECT_NEAR(table.energy(1.8 + 0.01 * k), law.energy(1.8 + 0.01 * k), 1e-9);
    }
    EXPECT_TRUE(std::isnan(table.tension(1.49)));
    EXPECT_TRUE(std::isnan(table.tension(5.01)));
  }
}

TEST(LawKind, TellsAListThatIsCutShortFromAWholeOne) {
  for (const BondLaw &law : all_laws()) {
    std::vector<double> values = law.parameters();
    EXPECT_TRUE(law.kind().is_complete(values)) << law.kind().name;
    values.resize(values.size() - (law.density() > 0 ? 2 : 1));
    EXPECT_FALSE(law.kind().is_complete(values)) << law.kind().name;
  }
}

// The lengths run from far inside the fitted interval to far outside it, in no order.
TEST(FittedForces, AreWithinOneInATrillionOfTheWellsForceScaleEverywhere) {
  Dice dice(1);
  for (const BondLaw &law : all_laws()) {
    if (!law.kind().smooth) continue;
    const double r0 = law.rest_length(), scale = law.stiffness(r0) * r0 / 25;
    const Plan plan(model_of({{2, 1, 0}}, false, law));
    const Plan long_plan(model_of({{4001, 1, 0}}, false, law));
    ASSERT_TRUE(plan.view().laws[0].fitted);
    std::vector<double> x{0}, tension(4000);
    while (x.size() <= tension.size()) {
      x.push_back(x.back() +
                  r0 * std::max(1 + (x.size() < 2000 ? 0.05 : 0.4) * dice.normal(), 0.7));
    }
    on_each_instruction_set([&] {
      cpu::evaluate(kTension, long_plan.view(), {0, 4000}, x.data(), tension.data());
      for (std::size_t k = 0; k < tension.size(); ++k) {
        const double exact = law.tension(x[k + 1] - x[k]);
        double alone = 0;
        cpu::evaluate(kTension, plan.view(), {0, 1}, &x[k], &alone);
        ASSERT_NEAR(tension[k], exact, 1e-12 * scale) << law.kind().name << ' ' << k;
        ASSERT_EQ(tension[k], alone) << "a bond's neighbours must not change its bits";
      }
    });
  }
}

}  // namespace
}  // namespace cac
