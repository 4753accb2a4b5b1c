# Uses the system's libraries where it has them and downloads the rest, so that no build needs root.
include(FetchContent)
if(POLICY CMP0135)
  cmake_policy(SET CMP0135 NEW)
endif()

# Makes an imported target of a downloaded header-only library.
function(cac_fetch_headers target name folder url sha256)
  FetchContent_Declare(${name} URL ${url} URL_HASH SHA256=${sha256} SOURCE_SUBDIR no-build)
  FetchContent_MakeAvailable(${name})
  add_library(${target} INTERFACE IMPORTED)
  target_include_directories(${target} INTERFACE ${${name}_SOURCE_DIR}/${folder})
endfunction()

find_package(hwy 1.0.3 CONFIG QUIET)
if(NOT TARGET hwy::hwy)
  foreach(part CONTRIB EXAMPLES INSTALL TESTS)
    set(HWY_ENABLE_${part} OFF CACHE BOOL "")
  endforeach()
  FetchContent_Declare(highway URL https://github.com/google/highway/archive/refs/tags/1.0.7.tar.gz
    URL_HASH SHA256=5434488108186c170a5e2fca5e3c9b6ef59a1caa4d520b008a9b8be6b8abe6c5)
  FetchContent_MakeAvailable(highway)
  if(NOT TARGET hwy::hwy)
    add_library(hwy::hwy ALIAS hwy)
  endif()
endif()

find_package(Eigen3 3.4 CONFIG QUIET)
if(NOT TARGET Eigen3::Eigen)
  cac_fetch_headers(Eigen3::Eigen eigen .
    https://gitlab.com/libeigen/eigen/-/archive/3.4.0/eigen-3.4.0.tar.gz
    8586084f71f9bde545ee7fa6d00288b264a2b7ac3607b974e54d13e7162c1c72)
endif()

find_path(BOOST_MATH_INCLUDE_DIR boost/math/quadrature/gauss.hpp)
if(BOOST_MATH_INCLUDE_DIR)
  add_library(cac::boost_math INTERFACE IMPORTED)
  target_include_directories(cac::boost_math INTERFACE ${BOOST_MATH_INCLUDE_DIR})
else()
  cac_fetch_headers(cac::boost_math boost_math include
    https://github.com/boostorg/math/archive/refs/tags/boost-1.87.0.tar.gz
    33bc8bebff5e0f929397b84b52afbe9d0202d7b4ca68dc6516b08acba5edf023)
  target_compile_definitions(cac::boost_math INTERFACE BOOST_MATH_STANDALONE)
endif()
