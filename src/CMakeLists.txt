# Each layer links only what it may use: the core cannot see LAMMPS, MPI or Kokkos.
file(GLOB core_sources CONFIGURE_DEPENDS core/*.cpp)
add_library(cac_core STATIC ${core_sources})
target_include_directories(cac_core PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(cac_core PRIVATE Eigen3::Eigen cac::boost_math)

file(GLOB kernel_sources CONFIGURE_DEPENDS kernels/*.cpp)
add_library(cac_kernels STATIC ${kernel_sources})
target_link_libraries(cac_kernels PUBLIC cac_core hwy::hwy)
# The kernels keep vectors in arrays, which vectors of no fixed size do not allow.
target_compile_definitions(cac_kernels PUBLIC
  "HWY_DISABLED_TARGETS=(HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128|HWY_RVV|HWY_SSSE3)")
# GCC then interleaves independent vector operations, which the noise's long chains need.
set_source_files_properties(kernels/cpu.cpp PROPERTIES
  COMPILE_OPTIONS "$<$<CXX_COMPILER_ID:GNU>:-fschedule-insns;-fsched-pressure>")

file(GLOB style_sources CONFIGURE_DEPENDS host/*.cpp styles/*.cpp)
add_library(cac_styles STATIC ${style_sources})
target_link_libraries(cac_styles PUBLIC cac_kernels cac::lammps ${CMAKE_DL_LIBS})
target_compile_definitions(cac_styles PRIVATE CAC_VERSION="${PROJECT_VERSION}")
# With weak references the plugin loads into any LAMMPS, and can then say that it is the wrong one.
add_custom_command(TARGET cac_styles POST_BUILD VERBATIM
  COMMAND ${CMAKE_OBJCOPY} --wildcard --weaken-symbol=!_ZN3cac* --weaken-symbol=!_ZNK3cac*
          --weaken-symbol=_Z*LAMMPS_NS* --weaken-symbol=_Z*3fmt* $<TARGET_FILE:cac_styles>)

add_library(cacplugin MODULE plugin.cpp)
target_link_libraries(cacplugin PRIVATE cac_styles)
set_target_properties(cacplugin PROPERTIES PREFIX "" LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
# LAMMPS unloads plugins before it deletes the atom style, so the code must stay in memory.
target_link_options(cacplugin PRIVATE LINKER:-z,nodelete
                    LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map)

if(CAC_KOKKOS)
  add_subdirectory(kokkos)
endif()
