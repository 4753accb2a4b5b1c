// What `plugin load` calls.
#include "lammps/common/host_check.h"
#include "lammps/styles/registry.h"

extern "C" __attribute__((visibility("default"))) void lammpsplugin_init(void *lammps, void *handle,
                                                                         void *announce) {
  cac::check_host(lammps);
  cac::add_styles(static_cast<LAMMPS_NS::LAMMPS *>(lammps), handle, announce);
}
