# The Python tools, and the env.sh that puts everything on a user's paths. Needs common.sh.

install_python() {
  python3 -m venv "$build/venv" && "$build/venv/bin/pip" install --editable "$root/python" "$@"
}

# set_up_python: reads tests. The stamp comes last, so an interrupted install is done again.
set_up_python() {
  local stamp=$build/venv/installed-$tests wanted more=()
  [[ $tests == off ]] || more=(--requirement "$root/requirements-dev.txt")
  wanted=$(cat "$root/python/pyproject.toml" "$root/requirements-dev.txt" - <<<"$root" | cksum)
  [[ -f $stamp && $(<"$stamp") == "$wanted" ]] && return
  logged python "Setting up Python" install_python "${more[@]}"
  echo "$wanted" >"$stamp"
}

# offer NAME PROGRAM: puts PROGRAM on env.sh's path as NAME.
offer() {
  printf '#!/bin/sh\nexec "%s" "$@"\n' "$2" >"$build/bin/$1"
  chmod +x "$build/bin/$1"
}

# write_env: reads lmp, lammps_tree, mpi and mpirun.
write_env() {
  mkdir -p "$build/bin" && rm -f "$build/bin/mpirun" "$build/liblammps.so"
  offer lmp "$lmp"
  # Another MPI's launcher would start separate copies of the whole run.
  [[ -z $mpirun ]] || offer mpirun "$mpirun"
  {
    echo '# Written by quickstart. Source it.'
    printf 'export PATH=%q:%q:$PATH\n' "$build/bin" "$build/venv/bin"
    printf 'export LD_LIBRARY_PATH=%q${LD_LIBRARY_PATH:+:$LD_LIBRARY_PATH}\n' "$build"
    printf 'export LAMMPS_POTENTIALS=%q${LAMMPS_POTENTIALS:+:$LAMMPS_POTENTIALS}:%q\n' \
      "$root/potentials" "$lammps_tree/potentials"
    if [[ -f $(dirname "$lmp")/liblammps.so ]]; then
      # Its whole folder on the library path would make every other lmp load this library.
      ln -s "$(dirname "$lmp")/liblammps.so" "$build/liblammps.so"
      echo "# LAMMPS's own Python module."
      printf 'export PYTHONPATH=%q${PYTHONPATH:+:$PYTHONPATH}\n' "$lammps_tree/python"
    fi
    if [[ $mpi == on ]] && ((EUID == 0)); then
      echo 'export OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1'
    fi
  } >"$build/env.sh"
}
