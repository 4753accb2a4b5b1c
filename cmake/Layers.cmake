# cac_layer(FOLDER [USES layer...]) makes a static library of the sources in
# src/FOLDER, such as cac_chain_mesh of src/chain/mesh.
#
# Code includes headers by their path below src, but src is on no include path. Each layer offers a
# folder that holds nothing but a link to itself, so a file compiles only if it keeps to the layers
# that its own USES.
function(cac_layer folder)
  cmake_parse_arguments(PARSE_ARGV 1 layer "" "" USES)
  string(REPLACE "/" "_" name cac_${folder})
  set(offered ${PROJECT_BINARY_DIR}/layers/${name}/src)
  cmake_path(GET folder PARENT_PATH parent)
  file(MAKE_DIRECTORY ${offered}/${parent})
  file(CREATE_LINK ${PROJECT_SOURCE_DIR}/src/${folder} ${offered}/${folder} SYMBOLIC)

  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/src/${folder}/*.cpp)
  add_library(${name} STATIC ${sources})
  target_include_directories(${name} PUBLIC ${offered})
  foreach(used ${layer_USES})
    string(REPLACE "/" "_" used cac_${used})
    target_link_libraries(${name} PUBLIC ${used})
  endforeach()
endfunction()

# The same for a layer that includes LAMMPS. Its references to LAMMPS are made weak, so that the
# plugin loads into any LAMMPS and can then say that it is the wrong one.
function(cac_lammps_layer folder)
  cac_layer(${folder} ${ARGN})
  string(REPLACE "/" "_" name cac_${folder})
  target_link_libraries(${name} PUBLIC cac::lammps)
  # Parsing these takes longer than compiling most of the files.
  target_precompile_headers(${name} PRIVATE <algorithm> <cmath> <functional> <map> <memory>
                            <optional> <sstream> <pointers.h>)
  add_custom_command(TARGET ${name} POST_BUILD VERBATIM
    COMMAND ${CMAKE_OBJCOPY} --wildcard --weaken-symbol=!_ZN3cac* --weaken-symbol=!_ZNK3cac*
            --weaken-symbol=_Z*LAMMPS_NS* --weaken-symbol=_Z*3fmt* $<TARGET_FILE:${name}>)
endfunction()
