# Read by LAMMPS's own build when quickstart runs it. Nearly every file of LAMMPS includes these
# headers, and parsing them once halves the build. LAMMPS's source is not touched.
cmake_language(DEFER CALL target_precompile_headers lammps PRIVATE
  "$<$<COMPILE_LANGUAGE:CXX>:<pointers.h$<ANGLE-R>>"
  "$<$<COMPILE_LANGUAGE:CXX>:<cmath$<ANGLE-R>>"
  "$<$<COMPILE_LANGUAGE:CXX>:<map$<ANGLE-R>>")
