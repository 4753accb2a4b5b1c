# `cmake --install` and `cpack`: the plugin, its potentials, examples and manual, and an env.sh.
install(TARGETS cacplugin LIBRARY DESTINATION lib/lammps-cac)
install(DIRECTORY potentials examples doc DESTINATION share/lammps-cac)
install(FILES README.md CONTRIBUTING.md CITATION.cff LICENSE DESTINATION share/lammps-cac)
install(FILES cmake/installed-env.sh DESTINATION share/lammps-cac RENAME env.sh)

string(REPLACE " " "" release "${LAMMPS_RELEASE}")
set(CPACK_GENERATOR TGZ)
set(CPACK_PACKAGE_FILE_NAME lammps-cac-${PROJECT_VERSION}-${release}-${CMAKE_SYSTEM_PROCESSOR})
include(CPack)
