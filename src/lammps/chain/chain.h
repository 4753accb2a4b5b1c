// What all styles share: the mesh, who holds which particle, and the script's model.
#pragma once

#include <memory>
#include <optional>

#include "lammps/chain/model_part.h"
#include "lammps/chain/ownership.h"
#include "lammps/common/matter.h"
#include "lmptype.h"

namespace cac {

// The per-atom fields of atom_style cac, by LAMMPS's local index.
struct SiteArrays {
  LAMMPS_NS::bigint *site = nullptr;
  LAMMPS_NS::bigint *span = nullptr;
  double *spacing = nullptr;
};

// The atom style derives from this, so each LAMMPS instance has its own.
class Chain : public Matter {
 public:
  explicit Chain(LAMMPS_NS::LAMMPS *lmp);
  virtual ~Chain() noexcept(false) = default;  // as LAMMPS declares an atom style's

  // Throws without atom_style cac. `instead` tells the user of other matter what to do.
  static Chain &of(LAMMPS_NS::LAMMPS *lmp, const char *instead = "Leave it out");

  // Collective. Brings everything below up to date, and returns itself. Between runs, when any
  // command may have changed anything, that means reading the atoms anew.
  Chain &current();

  // Collective. Reads the mesh from the atoms, and checks it and the box.
  void read_atoms();

  // For whoever has just written this mesh to the atoms.
  void adopt(std::shared_ptr<const Mesh> mesh, Site first_site);
  void forget_ownership() { ownership_known_ = false; }

  // For a command that may have set image flags, since 'run pre no' does not read the atoms.
  void forget_images() { images_known_ = false; }

  LAMMPS_NS::LAMMPS *lammps() const { return lmp_; }
  SiteArrays &arrays() { return arrays_; }
  MpiNetwork &network() { return network_; }
  Ownership &ownership() { return ownership_; }
  Range own() const { return ownership_.own(); }
  bool has_mesh() const { return mesh_ != nullptr; }
  const Mesh &mesh() const { return *mesh_; }
  Site first_site() const { return first_site_; }

  // Calls visit(particle, local index) for this rank's particles, in order.
  template <class Visit>
  void for_each_own(Visit visit) const {
    Particle particle = mesh_->at(own().begin);
    const int *local = ownership_.locals(own().begin);
    for (Index k = 0, count = own().size(); k < count; ++k, particle.advance()) {
      visit(particle, local[k]);
    }
  }

  std::vector<ModelPart *> parts() const;
  Model model() const;

  // These two throw unless a pair style of ours has all its coefficients.
  Model model_with_forces() const;
  const Plan &plan();

  // Collective. For a front fit.
  VelocityBins bin_velocities();

  Engine &cpu_engine();

  // As matter. See measurements.cpp, ends.cpp and windows.cpp.
  int dimensions() const override { return 1; }
  Interval extent(Zone zone) override;
  std::optional<Front> find_front(std::optional<Wave> wave) override;
  double passed() override;
  double gauge_length() override;
  void fill(std::vector<Profile> &profiles, Zone zone) override;
  std::vector<AtomFields> atom_fields(bool with_stress) override;
  std::vector<int> atom_bins(Zone zone, int bins) override;
  ElasticConstants elastic_constants(int type) override;
  LAMMPS_NS::Fix *make_ends(const FixCommand &command, const EndsOptions &options) override;
  LAMMPS_NS::Fix *make_window(const FixCommand &command, const WindowOptions &options) override;

 private:
  LAMMPS_NS::LAMMPS *lmp_;
  SiteArrays arrays_;
  MpiNetwork network_;
  Ownership ownership_;
  bool ownership_known_ = false;
  bool images_known_ = false;
  std::shared_ptr<const Mesh> mesh_;
  Site first_site_ = 0;
  std::optional<Plan> plan_;
  std::unique_ptr<Executor> executor_;
  std::optional<Engine> engine_;
};

}  // namespace cac
