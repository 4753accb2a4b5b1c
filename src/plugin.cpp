// What `plugin load` calls.
#include "host/host_check.h"
#include "styles/styles.h"

extern "C" __attribute__((visibility("default"))) void lammpsplugin_init(void *lammps, void *handle,
                                                                         void *announce) {
  cac::check_host(lammps);
  cac::add_styles(static_cast<LAMMPS_NS::LAMMPS *>(lammps), handle, announce);
}
