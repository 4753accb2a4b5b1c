# The target cac::lammps: the headers and settings of the LAMMPS that will load the plugin.
# Nothing of it is built or linked; its symbols resolve when the plugin is loaded.
set(lammps_headers ${LAMMPS_SOURCE_DIR})
if(EXISTS "${LAMMPS_SOURCE_DIR}/src/lammps.h")
  set(lammps_headers ${LAMMPS_SOURCE_DIR}/src)
endif()
if(NOT EXISTS "${lammps_headers}/lammpsplugin.h")
  message(FATAL_ERROR "LAMMPS_SOURCE_DIR='${LAMMPS_SOURCE_DIR}' holds no lammpsplugin.h. "
                      "Set it to the source tree of your LAMMPS, or run ./quickstart.")
endif()

# "4 Feb 2025" becomes 20250204, the form in which a running LAMMPS reports its release.
file(STRINGS ${lammps_headers}/version.h version_line REGEX "define LAMMPS_VERSION")
string(REGEX MATCH "([0-9]+) ([A-Za-z][a-z][a-z])[a-z]* ([0-9]+)" LAMMPS_RELEASE "${version_line}")
string(FIND "JanFebMarAprMayJunJulAugSepOctNovDec" "${CMAKE_MATCH_2}" month_offset)
math(EXPR LAMMPS_DATE "${CMAKE_MATCH_3} * 10000 + (${month_offset} / 3 + 1) * 100 + ${CMAKE_MATCH_1}")
if(LAMMPS_DATE LESS 20250204)
  message(FATAL_ERROR "LAMMPS ${LAMMPS_RELEASE} is too old. Use 4 Feb 2025 or a later release.")
endif()
message(STATUS "Building for LAMMPS ${LAMMPS_RELEASE}, ${LAMMPS_SIZES}, MPI ${BUILD_MPI}")

string(TOUPPER ${LAMMPS_SIZES} sizes)
if(NOT sizes MATCHES "^(SMALLBIG|BIGBIG)$")
  message(FATAL_ERROR "LAMMPS_SIZES=${LAMMPS_SIZES} is not supported. Use smallbig or bigbig.")
endif()

add_library(cac::lammps INTERFACE IMPORTED)
target_include_directories(cac::lammps INTERFACE ${lammps_headers})
target_compile_definitions(cac::lammps INTERFACE LAMMPS_${sizes} CAC_LAMMPS_DATE=${LAMMPS_DATE})
if(BUILD_MPI)
  set(MPI_CXX_SKIP_MPICXX ON)
  find_package(MPI REQUIRED COMPONENTS CXX)
  target_link_libraries(cac::lammps INTERFACE MPI::MPI_CXX)
else()
  target_include_directories(cac::lammps INTERFACE ${lammps_headers}/STUBS)
endif()
