// The search and the kernels against sums over all pairs in double precision.
#include <gtest/gtest.h>
#include <hwy/targets.h>

#include <cmath>
#include <numeric>
#include <random>
#include <set>

#include "pair/cluster_search.h"
#include "pair/eam.h"
#include "pair/instruction_set.h"
#include "pair/lennard_jones.h"
#include "pair/search.h"

namespace cac::pair {
namespace {

template <class Body>
void on_each_instruction_set(Body body) {
  for (const auto target : hwy::SupportedAndGeneratedTargets()) {
    hwy::SetSupportedTargetsForTest(target);
    SCOPED_TRACE(instruction_set());
    if (has_vectors()) body();
  }
  hwy::SetSupportedTargetsForTest(0);
}

// Atoms on a shaken grid with holes, in a random order.
struct Cloud {
  explicit Cloud(unsigned seed, int types = 1) {
    std::mt19937 random(seed);
    std::uniform_real_distribution<double> shake(-0.1, 0.1);
    const unsigned nx = 3 + random() % 12, ny = 2 + random() % 6, nz = 1 + random() % 6;
    std::vector<unsigned> sites(std::size_t{nx} * ny * nz);
    std::iota(sites.begin(), sites.end(), 0);
    std::shuffle(sites.begin(), sites.end(), random);
    sites.resize(sites.size() * 9 / 10);
    const double origin = seed % 2 == 0 ? -3 : 4e4;
    for (const unsigned site : sites) {
      const unsigned column = site % nx, row = site / nx % ny, layer = site / nx / ny;
      x.insert(x.end(), {origin + column + shake(random), row + shake(random),
                         nz > 1 ? layer + shake(random) : 0});
      type.push_back(1 + static_cast<int>(random() % types));
    }
    const auto count = static_cast<int>(type.size());
    atoms = {x.data(), type.data(), count, count};
  }

  std::vector<int> ids() const {
    std::vector<int> all(atoms.all);
    for (int i = 0; i < atoms.all; ++i) all[i] = scrambled(i);
    return all;
  }

  void search(PairWorkspace &workspace, double reach) const {
    search_clusters(atoms, ids().data(), reach, workspace.clusters, workspace.list);
  }

  void list(PairWorkspace &workspace, double reach, double unit) const {
    search(workspace, reach);
    workspace.fixed.anchor(atoms, reach, unit);
    ASSERT_TRUE(workspace.update(atoms));
  }

  static int scrambled(int atom) { return 1 + atom * 37 % 1009; }

  std::vector<double> x;
  std::vector<int> type;
  Atoms atoms;
};

std::multiset<std::pair<int, int>> listed(const RowView &rows) {
  EXPECT_EQ(std::set(rows.order, rows.order + rows.rows).size(),
            static_cast<std::size_t>(rows.owned));
  std::multiset<std::pair<int, int>> found;
  const int *row = rows.first;
  for (int r = 0; r < rows.rows; ++r) {
    const int i = rows.order[r];
    for (int k = 0; k < rows.counts[i]; ++k) found.insert(std::minmax(i, row[k]));
    row += round_up(rows.counts[i], rows.multiple);
  }
  return found;
}

std::multiset<std::pair<int, int>> listed(const PairWorkspace &workspace, int owned) {
  Neighbours rows;
  workspace.list.spell_out(workspace.clusters, owned, rows);
  return listed(rows.view());
}

std::multiset<std::pair<int, int>> within(const Atoms &atoms, double reach) {
  std::multiset<std::pair<int, int>> found;
  for (int i = 0; i < atoms.owned; ++i) {
    for (int j = i + 1; j < atoms.all; ++j) {
      const bool ours =
          j < atoms.owned || !atoms.newton || Cloud::scrambled(j) > Cloud::scrambled(i);
      if (ours && atoms.distance_squared(i, j) < reach * reach) found.emplace(i, j);
    }
  }
  return found;
}

TEST(Search, ListsEachPairWithinReachOnce) {
  on_each_instruction_set([] {
    for (unsigned seed = 0; seed < 30; ++seed) {
      Cloud cloud(seed);
      cloud.atoms.owned = cloud.atoms.all * static_cast<int>(seed % 5) / 4;
      cloud.atoms.newton = seed % 3 != 0;
      if (seed % 7 == 0) cloud.x[1] += 3000;  // most of the box is then empty
      const double reach = 1.1 + 0.1 * seed;
      PairWorkspace workspace;
      cloud.search(workspace, reach);
      PairList list;
      Search().run_half(cloud.atoms, cloud.ids().data(), reach, list);
      const auto least = within(cloud.atoms, reach), most = within(cloud.atoms, reach + 1e-4);
      const int owned = cloud.atoms.owned;
      for (const auto &pairs : {listed(workspace, owned), listed(list.view(owned))}) {
        ASSERT_TRUE(std::includes(pairs.begin(), pairs.end(), least.begin(), least.end())) << seed;
        ASSERT_TRUE(std::includes(most.begin(), most.end(), pairs.begin(), pairs.end())) << seed;
      }
    }
  });
}

TEST(ClusterList, CopiesEachPairOfAnotherListWithItsBonds) {
  on_each_instruction_set([] {
    for (unsigned seed = 0; seed < 10; ++seed) {
      Cloud cloud(seed);
      cloud.atoms.owned = cloud.atoms.all * 3 / 4;
      const auto pairs = within(cloud.atoms, 2);
      const auto bonds = [](unsigned i, unsigned j) { return (i + j) % 4; };
      std::vector<std::vector<int>> rows(cloud.atoms.owned);
      for (const auto &[i, j] : pairs) rows[i].push_back(static_cast<int>(j | bonds(i, j) << 30));
      PairWorkspace workspace;
      const Clusters &clusters = workspace.clusters;
      workspace.clusters.sort(cloud.atoms, 2);
      workspace.list.copy(clusters, cloud.atoms, [&](int i) {
        return HostRow{rows[i].data(), static_cast<int>(rows[i].size())};
      });
      ASSERT_EQ(listed(workspace, cloud.atoms.owned), pairs);
      const Partner *partner = workspace.list.groups().partners;
      for (const Group &group : workspace.list.groups()) {
        for (const Partner *end = partner + group.partners; partner != end; ++partner) {
          for_pairs(group, *partner, [&](int a, int b) {
            EXPECT_EQ(partner->bonds, bonds(clusters.atom(a), clusters.atom(b)));
          });
        }
      }
    }
  });
}

TEST(Search, ListsAllNeighboursOfEachOwnedAtom) {
  on_each_instruction_set([] {
    for (unsigned seed = 0; seed < 20; ++seed) {
      Cloud cloud(seed);
      Atoms &atoms = cloud.atoms;
      atoms.owned = atoms.all * static_cast<int>(seed % 5) / 4;
      const double reach = 1.1 + 0.1 * seed;
      Neighbours found;
      Search().run(atoms, reach, found);
      ASSERT_EQ(found.rows, atoms.owned);
      const int *row = found.first_row();
      for (int r = 0; r < found.rows; ++r) {
        const int i = found.order[r];
        for (int j = 0; j < atoms.all; ++j) {
          const double beyond = std::sqrt(atoms.distance_squared(i, j)) - reach;
          if (beyond >= 0 && beyond < 1e-4) continue;
          ASSERT_EQ(std::count(row, row + found.counts[i], j), j != i && beyond < 0 ? 1 : 0);
        }
        row += found.counts[i];
      }
    }
  });
}

TEST(Search, RefusesACoordinateThatIsNoNumber) {
  Cloud cloud(1);
  cloud.x[4] = std::nan("");
  Neighbours found;
  EXPECT_THROW(Search().run(cloud.atoms, 2, found), std::runtime_error);
  PairWorkspace workspace;
  EXPECT_THROW(cloud.search(workspace, 2), std::runtime_error);
}

TEST(FixedPoint, GivesUpOnAnAtomThatStrays) {
  for (const double step : {1.9, 2.1, -64.0, 1e300, std::nan("")}) {
    Cloud cloud(2);
    FixedPoint fixed;
    fixed.anchor(cloud.atoms, 2, 1);
    cloud.x.back() += step;
    EXPECT_EQ(fixed.holds(cloud.atoms), step == 1.9) << step;
  }
}

constexpr double kCutoff = 2.4;

Cutoffs same_cutoffs(int types) {
  Cutoffs cutoffs(types);
  for (int a = 1; a <= types; ++a) {
    for (int b = a; b <= types; ++b) cutoffs.set(a, b, kCutoff);
  }
  return cutoffs;
}

// `pull(i, j, r)` is dE/dr for a pair.
template <class Pull>
void expect_forces(const Cloud &cloud, const std::vector<double> &force, Pull pull) {
  std::vector<double> expected(force.size());
  for (const auto &[i, j] : within(cloud.atoms, kCutoff)) {
    const double r = std::sqrt(cloud.atoms.distance_squared(i, j));
    for (int d = 0; d < 3; ++d) {
      const double part = pull(i, j, r) * (cloud.x[3 * j + d] - cloud.x[3 * i + d]) / r;
      expected[3 * i + d] += part;
      expected[3 * j + d] -= part;
    }
  }
  const double squares =
                   std::inner_product(expected.begin(), expected.end(), expected.begin(), 0.0),
               rms = std::sqrt(squares / static_cast<double>(force.size()));
  for (std::size_t k = 0; k < force.size(); ++k) ASSERT_NEAR(force[k], expected[k], 2e-5 * rms);
}

TEST(LennardJones, GivesTheForcesOfItsFormula) {
  on_each_instruction_set([] {
    for (const int types : {1, 2, 5}) {
      const Cloud cloud(types, types);
      const Cutoffs cutoffs = same_cutoffs(types);
      const auto terms = [](int a, int b) {
        return LennardJonesTerms{1.0 * a * b, 1.0 * a + b, 0};
      };
      const LennardJones kernel(cutoffs, terms);
      PairList pairs;
      Search().run_half(cloud.atoms, cloud.ids().data(), kCutoff + 0.3, pairs);
      Workspace workspace;
      workspace.points.fixed.anchor(cloud.atoms, kCutoff + 0.3, kernel.unit());
      ASSERT_TRUE(workspace.points.update(cloud.atoms));
      std::vector<double> force(cloud.x.size());
      ASSERT_TRUE(kernel.add_forces({cloud.atoms, cutoffs, pairs, workspace}, {force.data()}));
      expect_forces(cloud, force, [&](int i, int j, double r) {
        const LennardJonesTerms of_pair = terms(cloud.type[i], cloud.type[j]);
        return 6 * of_pair.attraction / std::pow(r, 7) - 12 * of_pair.repulsion / std::pow(r, 13);
      });
    }
  });
}

// The function factor × (cutoff - r)³, which cubics hold exactly.
constexpr int kIntervals = 300;
constexpr double kSpacing = kCutoff / kIntervals;

Spline cube(int factor) {
  return {factor, [factor, row = std::array<double, 4>()](int m) mutable {
            const double left = kCutoff - m * kSpacing, h = kSpacing;
            row = {-h * h * h, 3 * h * h * left, -3 * h * left * left, left * left * left};
            for (double &item : row) item *= factor;
            return row.data();
          }};
}

int density_factor(int source, int target) { return 5 * source + target; }

struct EamResult {
  std::vector<double> density, slope, force;
  double energy = 0;
};

// With F = -2 √ρ.
EamResult run_eam(const Cloud &cloud, int types, std::size_t kept_pairs) {
  const Cutoffs cutoffs = same_cutoffs(types);
  EamTables tables(cutoffs,
                   {kIntervals, kSpacing, [](int a, int b) { return cube(density_factor(a, b)); },
                    [](int a, int b) { return cube(a * b); }});
  tables.scale(cutoffs, [](int, int) { return 1.0; });
  PairWorkspace workspace;
  workspace.kept.most_pairs = kept_pairs;
  cloud.list(workspace, kCutoff + 0.3, kSpacing);
  EamResult result{std::vector<double>(cloud.type.size()), {}, std::vector<double>(cloud.x.size())};
  const Pass pass{cloud.atoms, cutoffs, workspace};
  const Results results{result.force.data(), &result.energy};
  EXPECT_TRUE(sum_densities(pass, tables, results, result.density.data()));
  for (const double density : result.density) result.slope.push_back(-1 / std::sqrt(density));
  sum_embedded_forces(pass, tables, result.slope.data(), results);
  workspace.hand_over(cloud.atoms, results);
  return result;
}

void check_eam(int types) {
  const Cloud cloud(types + 3, types);
  const EamResult result = run_eam(cloud, types, 1'000'000);
  const std::vector<int> &type = cloud.type;
  const std::vector<double> &slope = result.slope;
  std::vector<double> expected(type.size());
  for (const auto &[i, j] : within(cloud.atoms, kCutoff)) {
    const double left = kCutoff - std::sqrt(cloud.atoms.distance_squared(i, j));
    expected[i] += density_factor(type[j], type[i]) * std::pow(left, 3);
    expected[j] += density_factor(type[i], type[j]) * std::pow(left, 3);
  }
  for (std::size_t i = 0; i < type.size(); ++i)
    ASSERT_NEAR(result.density[i], expected[i], 1e-6 * expected[i]);
  expect_forces(cloud, result.force, [&](int i, int j, double r) {
    const double value = std::pow(kCutoff - r, 3), change = -3 * std::pow(kCutoff - r, 2);
    return type[i] * type[j] * (change - value / r) / r +
           change * (slope[i] * density_factor(type[j], type[i]) +
                     slope[j] * density_factor(type[i], type[j]));
  });
}

TEST(Eam, GivesTheDensitiesAndForcesOfItsFormula) {
  on_each_instruction_set([] {
    for (const int types : {1, 2, 5}) check_eam(types);
  });
}

TEST(Eam, GivesTheSameBitsHoweverManyPairsItKeepsBetweenItsPasses) {
  on_each_instruction_set([] {
    for (const int types : {1, 2}) {
      unsigned seed = 0;
      while (Cloud(seed).atoms.all < 150) ++seed;  // enough for several batches
      const Cloud cloud(seed, types);
      const EamResult all = run_eam(cloud, types, 1'000'000);
      for (const std::size_t kept : {0, 1, 700}) {
        const EamResult some = run_eam(cloud, types, kept);
        EXPECT_EQ(some.force, all.force);
        EXPECT_EQ(some.energy, all.energy);
      }
    }
  });
}

}  // namespace
}  // namespace cac::pair
