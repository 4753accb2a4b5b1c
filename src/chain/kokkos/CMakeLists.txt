# Only this library sees Kokkos, and only it goes through a GPU's compiler.
find_package(Kokkos QUIET OPTIONAL_COMPONENTS separable_compilation)
if(NOT Kokkos_FOUND)
  message(FATAL_ERROR "CAC_KOKKOS is on, but CMake finds no Kokkos. Set Kokkos_ROOT, or run "
                      "'./quickstart build --kokkos'.")
endif()
if(TARGET Kokkos::kokkoscore)
  get_target_property(kokkos_kind Kokkos::kokkoscore TYPE)
else() # Debian's is a shared part of Trilinos, and its target names a folder that does not exist
  set_target_properties(Kokkos::kokkos PROPERTIES INTERFACE_INCLUDE_DIRECTORIES ${Kokkos_INCLUDE_DIRS})
endif()

add_library(cackokkos MODULE module.cpp)
target_include_directories(cackokkos PRIVATE $<TARGET_PROPERTY:cac_chain_engine,INTERFACE_INCLUDE_DIRECTORIES>)
target_link_libraries(cackokkos PRIVATE Kokkos::kokkos)
target_link_options(cackokkos PRIVATE LINKER:--version-script=${PROJECT_SOURCE_DIR}/src/exports.map)
set_target_properties(cackokkos PROPERTIES PREFIX "" LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}
                      INSTALL_RPATH_USE_LINK_PATH ON)
if(Kokkos_ENABLE_CUDA)
  kokkos_compilation(TARGET cackokkos)
  target_compile_options(cackokkos PRIVATE --fmad=false -Werror=cross-execution-space-call)
endif()
install(TARGETS cackokkos LIBRARY DESTINATION lib/lammps-cac)

set_source_files_properties(../../lammps/chain/styles/kokkos_loader.cpp DIRECTORY ../..
  PROPERTIES COMPILE_DEFINITIONS
  "CAC_WITH_KOKKOS;$<$<NOT:$<STREQUAL:${kokkos_kind},STATIC_LIBRARY>>:CAC_SHARED_KOKKOS>")
