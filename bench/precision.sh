#!/usr/bin/env bash
# Runs a Hugoniot of silicon and the spall of a MEAM metal by default, and with --double.
# The replays are narrow, since stock MEAM is slow, so their strength is not that of bulk copper.
# Needs 'source build/env.sh', and takes twenty minutes on two cores.
set -euo pipefail
folder=${1:-build/bench/precision}
mkdir -p "$folder"
cd "$folder"

lammps-cac sample --potential Si.sw --element Si --size 1.7nm -o silicon
lammps-cac sample --potential library.meam Cu.meam --element Cu --size 1.45nm -o copper
for precision in mixed double; do
  flag=()
  if [[ $precision == double ]]; then flag=(--double); fi
  lammps-cac hugoniot silicon/in.sample --up 10 40 --error 0.004 "${flag[@]}" -o "hugoniot-$precision"
  lammps-cac spall copper/in.sample --up 1.2km/s --rate 1e10 --sample-size 2000 "${flag[@]}" \
    -o "spall-$precision"
done
tail hugoniot-*/hugoniot.csv spall-*/spall.csv
