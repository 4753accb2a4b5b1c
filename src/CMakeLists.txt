# The layers, and what each may use. doc/architecture.md has the diagram.
include(${PROJECT_SOURCE_DIR}/cmake/Layers.cmake)

add_library(cac_highway INTERFACE)
target_link_libraries(cac_highway INTERFACE hwy::hwy)
# The kernels keep vectors in arrays, which vectors of no fixed size do not allow.
target_compile_definitions(cac_highway INTERFACE
  "HWY_DISABLED_TARGETS=(HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128|HWY_RVV|HWY_SSSE3)")

cac_layer(support)
target_link_libraries(cac_support PRIVATE cac::boost_math)
cac_layer(shock USES support)
target_link_libraries(cac_shock PRIVATE Eigen3::Eigen)

cac_layer(chain/potential USES support)
target_link_libraries(cac_chain_potential PRIVATE cac::boost_math)
cac_layer(chain/mesh USES support)
cac_layer(chain/model USES chain/potential chain/mesh shock)
cac_layer(chain/window USES chain/model)
cac_layer(chain/engine USES chain/window)
target_link_libraries(cac_chain_engine PUBLIC cac_highway)
# GCC then interleaves independent vector operations, which the noise's long chains need.
set_source_files_properties(chain/engine/cpu.cpp PROPERTIES
  COMPILE_OPTIONS "$<$<CXX_COMPILER_ID:GNU>:-fschedule-insns;-fsched-pressure>")

cac_layer(material USES shock)
cac_layer(continuum USES material)
cac_layer(specimen/sample USES material)
target_link_libraries(cac_specimen_sample PRIVATE Eigen3::Eigen)
cac_layer(specimen/window USES specimen/sample continuum)

cac_layer(replay USES support)

cac_layer(diffraction USES support)
target_link_libraries(cac_diffraction PRIVATE Eigen3::Eigen)
# Otherwise each complex product of the FFT is checked for infinities.
set_source_files_properties(diffraction/plane_sums.cpp PROPERTIES
  COMPILE_OPTIONS "$<$<CXX_COMPILER_ID:GNU>:-fcx-limited-range>")

cac_layer(pair USES support)
target_link_libraries(cac_pair PUBLIC cac_highway)
# Highway compiles NEON with this extension. GCC must know it everywhere, or it cannot construct a
# struct of vectors. No instruction of it is used.
if(CMAKE_SYSTEM_PROCESSOR STREQUAL "aarch64" AND NOT CMAKE_CXX_FLAGS MATCHES "-m(arch|cpu)=")
  target_compile_options(cac_pair PRIVATE $<$<CXX_COMPILER_ID:GNU>:-march=armv8-a+crypto>)
endif()

cac_lammps_layer(lammps/common USES shock)
cac_lammps_layer(lammps/pair USES lammps/common pair)
target_include_directories(cac_lammps_pair PRIVATE ${lammps_headers}/MANYBODY ${lammps_headers}/MEAM)
cac_lammps_layer(lammps/chain USES lammps/common chain/engine)
target_link_libraries(cac_lammps_chain PUBLIC ${CMAKE_DL_LIBS})
cac_lammps_layer(lammps/continuum USES lammps/common continuum)
cac_lammps_layer(lammps/sample USES lammps/common specimen/sample)
cac_lammps_layer(lammps/replay USES lammps/common specimen/sample replay diffraction)
cac_lammps_layer(lammps/specimen USES lammps/sample specimen/window)
# The shared styles see no kind of matter. Only the linker joins their registry to those kinds.
cac_lammps_layer(lammps/styles USES lammps/common)
target_compile_definitions(cac_lammps_styles PRIVATE CAC_VERSION="${PROJECT_VERSION}")

add_library(cacplugin MODULE lammps/plugin.cpp)
target_link_libraries(cacplugin PRIVATE cac_lammps_styles cac_lammps_chain cac_lammps_specimen
                      cac_lammps_continuum cac_lammps_replay cac_lammps_pair)
set_target_properties(cacplugin PROPERTIES PREFIX "" LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
# LAMMPS unloads plugins before it deletes the atom style, so the code must stay in memory.
target_link_options(cacplugin PRIVATE LINKER:-z,nodelete
                    LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map)

if(CAC_KOKKOS)
  add_subdirectory(chain/kokkos)
endif()
