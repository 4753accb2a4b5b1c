# Source this in bash or zsh, so that `plugin load cacplugin.so` and the potential files are found.
cac_share=$(cd "$(dirname "${BASH_SOURCE[0]:-$0}")" && pwd)
export LD_LIBRARY_PATH=${cac_share%/share/lammps-cac}/lib/lammps-cac${LD_LIBRARY_PATH:+:$LD_LIBRARY_PATH}
export LAMMPS_POTENTIALS=$cac_share/potentials${LAMMPS_POTENTIALS:+:$LAMMPS_POTENTIALS}
unset cac_share
