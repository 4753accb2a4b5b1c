# Under pip nobody sets LAMMPS_SOURCE_DIR and its like, so a script works them out as quickstart does.
cmake_path(GET CMAKE_COMMAND PARENT_PATH cmake_folder)
cmake_path(GET CMAKE_MAKE_PROGRAM PARENT_PATH ninja_folder)
execute_process(
  COMMAND ${CMAKE_COMMAND} -E env "PATH=$ENV{PATH}:${cmake_folder}:${ninja_folder}"
          bash ${PROJECT_SOURCE_DIR}/scripts/wheel_host.sh ${PROJECT_BINARY_DIR}/host.cmake ${Python_EXECUTABLE}
  RESULT_VARIABLE failed)
if(failed)
  message(FATAL_ERROR "There is no LAMMPS to build for. The lines above say why.")
endif()
include(${PROJECT_BINARY_DIR}/host.cmake)
