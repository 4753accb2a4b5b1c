// compute cac/shock
#include <algorithm>

#include "lammps/common/make_style.h"
#include "lammps/common/matter_compute.h"

namespace cac {
namespace {

class ComputeCACShock : public MatterCompute, public FrontFinder {
 public:
  ComputeCACShock(LAMMPS *host, int narg, char **arg) : MatterCompute(host, narg, arg) {
    Args args(narg - 3, arg + 3, "compute ID all cac/shock [wave first|last]");
    if (args.accept("wave"))
      wave_ = args.choice<Wave>("wave", {{"first", Wave::kFirst}, {"last", Wave::kLast}});
    args.finish();
    require_group_all();
    offer_vector(6);
  }

  void compute_vector() override {
    on_matter([&](Matter &matter) {
      std::fill_n(vector, size_vector, 0);
      const auto front = matter.find_front(wave_);
      if (!front) return;
      const auto columns = {front->centre, front->width,  front->behind,
                            front->ahead,  front->offset, 1.0};
      std::copy(columns.begin(), columns.end(), vector);
    });
  }

  std::optional<Wave> wave() const override { return wave_; }

 private:
  std::optional<Wave> wave_;
};

}  // namespace

LAMMPS_NS::Compute *make_compute_cac_shock(LAMMPS *lmp, int narg, char **arg) {
  return make_guarded<ComputeCACShock>("compute", lmp, narg, arg);
}

}  // namespace cac
