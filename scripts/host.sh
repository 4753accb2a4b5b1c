# Finds out what a user's own LAMMPS is, and the MPI that goes with it. Needs common.sh.

# The tree that lmp was built in, by CMake or by make, if it still stands there.
tree_beside_lmp() {
  local folder
  folder=$(dirname "$(realpath "$lmp")")
  if [[ -f $folder/CMakeCache.txt ]]; then
    folder=$(sed -n 's/^CMAKE_HOME_DIRECTORY:[A-Z]*=//p' "$folder/CMakeCache.txt")/../src
  fi
  [[ -f $folder/lammps.h ]] && echo "$folder"
}

# inspect_lmp PATH: sets lmp, release, mpi, mpi_family and sizes from what that program says of
# itself, and given_source if no release has its headers.
inspect_lmp() {
  local help banner='Large-scale Atomic[^-]*- ([0-9]+) ([A-Za-z]+) ([0-9]+)( - ([A-Za-z]+) ?([0-9]*))?'
  lmp=$(command -v "$1") || die "$(option lmp) $1 is no program."
  lmp=$(cd "$(dirname "$lmp")" && pwd)/$(basename "$lmp")
  help=$("$lmp" -h 2>&1 </dev/null) || true
  [[ $help =~ $banner ]] || die "'$lmp -h' does not answer as LAMMPS does. It says: $(head -n 3 <<<"$help")"
  release=${BASH_REMATCH[1]}${BASH_REMATCH[2]}${BASH_REMATCH[3]}
  local kind=${BASH_REMATCH[5]} number=${BASH_REMATCH[6]}
  sed -n '/^Installed packages/,/^List of/p' <<<"$help" | grep -w PLUGIN >/dev/null ||
    die "$lmp was built without the PLUGIN package, so it cannot load plugins." \
      "Rebuild it with -D PKG_PLUGIN=on, or leave out $(option lmp) to have one built."
  if [[ $kind == Update ]]; then
    release+=_update$number
  elif [[ -n $kind && -z $given_source ]]; then
    given_source=$(tree_beside_lmp) || die "$lmp is a ${kind,} version, so no release has its" \
      "headers. Give the tree that it was built from with $(option source)."
  fi
  mpi=on mpi_family=mpich sizes=smallbig
  [[ $help != *'Open MPI'* ]] || mpi_family=openmpi
  [[ $help != *'MPI STUBS'* ]] || mpi=off mpi_family=''
  [[ $help != *-DLAMMPS_BIGBIG* ]] || sizes=bigbig
  [[ $help != *-DLAMMPS_SMALLSMALL* ]] || sizes=smallsmall
  say "Found LAMMPS $release, $sizes, MPI $mpi${mpi_family:+ ($mpi_family)}"
}

# find_mpi: sets mpicxx and mpirun to a pair of mpi_family, or of any family if that is empty.
# pip and conda put them beside lmp, and Debian names them by family.
find_mpi() {
  local name macros family
  for name in ${mpi_family:+"$(dirname "$lmp")/mpicxx"} mpicxx ${mpi_family:+"mpicxx.$mpi_family"}; do
    mpicxx=$(command -v "$name") || continue
    macros=$("$mpicxx" -E -dM -x c++ - <<<'#include <mpi.h>' 2>/dev/null) || continue
    family=mpich
    [[ $macros != *'#define OPEN_MPI '* ]] || family=openmpi
    [[ $family == "${mpi_family:-$family}" ]] || continue
    name=$(basename "$mpicxx")
    mpirun=$(dirname "$mpicxx")/${name/mpicxx/mpirun}
    [[ -x $mpirun ]] || mpirun=''
    return 0
  done
  return 1
}
