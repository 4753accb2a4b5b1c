# Shared by the set-up scripts: paths, progress lines and logged steps. Source it, do not run it.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
build=${CAC_BUILD_DIR:-$root/build}
cache=${CAC_CACHE_DIR:-${XDG_CACHE_HOME:-$HOME/.cache}/lammps-cac}
jobs=${CMAKE_BUILD_PARALLEL_LEVEL:-$(getconf _NPROCESSORS_ONLN)}
caller=quickstart

say() { printf '==> %s\n' "$*"; }

die() {
  printf '%s: %s\n' "$caller" "$*" >&2
  exit 1
}

# option NAME: what the user types for it, which is --lmp for quickstart and CAC_LMP for pip.
option() { if [[ $caller == pip ]]; then echo "CAC_${1^^}"; else echo "--$1"; fi; }

# logged NAME TITLE COMMAND...: runs COMMAND with its output in build/logs/NAME.log.
# Shows the log's last line now and then, and its end if COMMAND fails.
logged() {
  local log=$build/logs/$1.log title=$2 status=0 ticker
  shift 2
  mkdir -p "$build/logs"
  say "$title"
  (
    ticks=0
    while sleep 0.2 && kill -0 $$ 2>/dev/null; do
      ((++ticks % 100)) || printf '    %4d s  %.90s\n' $((ticks / 5)) "$(tail -n 1 "$log")"
    done
  ) &
  ticker=$!
  "$@" >"$log" 2>&1 </dev/null || status=$?
  kill "$ticker" 2>/dev/null || true
  wait "$ticker" 2>/dev/null || true
  if ((status)); then
    tail -n 30 "$log" >&2
    die "this step failed: $title. The whole log is $log"
  fi
}
