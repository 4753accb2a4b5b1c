# Obtains an unpatched LAMMPS and builds it once, in the user's cache folder. Needs common.sh.

default_release=4Feb2025

# Sets the Debian suite and version of a release's source package, and both tarballs' checksums.
describe_release() {
  suite='' debian_version='' debian_sha256='' upstream_sha256=''
  case $1 in
    4Feb2025)
      suite=trixie debian_version=20250204+dfsg.1-2
      debian_sha256=3671165bd52fad36734e0a9136c5bc5ecb225e03988f8c89aa13366a8b53b1c7
      upstream_sha256=a4cb0a58451d47ac31ee3e1f148d92f445298d6e27f2d06f161b9b4168d79eb1
      ;;
    4Jul2026) # Debian's unstable suite moves on; the upstream tarball is the fallback
      suite=sid debian_version=20260704+dfsg-2
      debian_sha256=cddbc45a047416bd48a4a0b87f24a5b61b3446982b74d18cafe619c22b17eb62
      ;;
  esac
}

has_checksum() { [[ $(cmake -E sha256sum "$1") == "$2 "* ]]; }

# Uses a private apt state on the machine's own Debian mirror, so the system's set-up is untouched.
# The index is unsigned as far as an older keyring knows; the pinned checksum vouches for the file.
download_from_debian() {
  local target=$1 work=$1.apt mirror
  [[ -n $suite ]] && command -v apt-get >/dev/null || return 1
  # shellcheck disable=SC2016
  mirror=$(apt-get indextargets --format '$(REPO_URI)' 'Label: Debian' | head -n 1)
  [[ -n $mirror ]] || return 1
  rm -rf "$work" && mkdir -p "$work/lists/partial" "$work/cache"
  echo "deb-src [trusted=yes] $mirror $suite main" >"$work/sources.list"
  local apt=(apt-get -o "Dir::Etc::sourcelist=$work/sources.list" -o Dir::Etc::sourceparts=/dev/null
    -o "Dir::State::lists=$work/lists" -o "Dir::Cache=$work/cache" -o "APT::Sandbox::User=$(id -un)")
  "${apt[@]}" update &&
    (cd "$work" && "${apt[@]}" source --tar-only --download-only "lammps=$debian_version") &&
    has_checksum "$work"/lammps_*.orig.tar.* "$debian_sha256" &&
    mv "$work"/lammps_*.orig.tar.* "$target" && rm -rf "$work"
}

download_from_upstream() {
  local target=$1 release=$2 tag=patch_$2
  [[ $release != *_update* ]] || tag=stable_$release
  curl --fail --location --connect-timeout 20 --output "$target.part" \
    "https://github.com/lammps/lammps/archive/$tag.tar.gz" || return 1
  if [[ -n $upstream_sha256 ]] && ! has_checksum "$target.part" "$upstream_sha256"; then
    echo "The tarball of LAMMPS $release has the wrong checksum."
    return 1
  fi
  mv "$target.part" "$target"
}

download_lammps() {
  describe_release "$2"
  download_from_debian "$1" || download_from_upstream "$1" "$2" || {
    echo "Could not download LAMMPS $2. Get its tarball yourself and pass it with --source."
    return 1
  }
}

# unpack_lammps TARBALL TREE: the tree appears whole or not at all. Some tarballs have no top folder.
unpack_lammps() {
  local tree=$2 top
  rm -rf "$tree.part" && mkdir -p "$tree.part" && tar -xf "$1" -C "$tree.part" || return 1
  top=$(find "$tree.part" -maxdepth 3 -path '*/src/lammps.h' | head -n 1)
  [[ -n $top ]] || { echo "$1 holds no LAMMPS source tree." && return 1; }
  mv "${top%/src/lammps.h}" "$tree" && rm -rf "$tree.part"
}

# obtain_lammps RELEASE [TARBALL or TREE]: sets lammps_tree.
obtain_lammps() {
  local release=$1 given=${2:-} home=$cache/$1
  if [[ -d $given ]]; then
    lammps_tree=$(cd "$given" && pwd)
    [[ -f $lammps_tree/lammps.h ]] && lammps_tree=$(dirname "$lammps_tree")
    [[ -f $lammps_tree/src/lammps.h ]] || die "--source $given holds no src/lammps.h."
    return
  fi
  [[ -z $given || -f $given ]] || die "--source $given does not exist."
  lammps_tree=$home/source
  [[ -z $given ]] || lammps_tree=$home/source-$(cmake -E sha256sum "$given" | cut -c 1-12)
  [[ -d $lammps_tree ]] && return
  mkdir -p "$home"
  if [[ -z $given && ! -f $home/lammps.tar ]]; then
    logged download "Downloading LAMMPS $release" download_lammps "$home/lammps.tar" "$release"
  fi
  logged unpack "Unpacking LAMMPS $release" unpack_lammps "${given:-$home/lammps.tar}" "$lammps_tree"
}

# GRAPHICS has dump image in newer releases, and older ones ignore it.
lammps_packages='PLUGIN OPT MANYBODY MEAM OPENMP GRAPHICS'

compile_lammps() {
  local folder=$1 mpi=$2 package options=()
  for package in $lammps_packages; do options+=(-D "PKG_$package=on"); done
  cmake -S "$lammps_tree/cmake" -B "$folder" -G Ninja -D CMAKE_BUILD_TYPE=Release \
    -D BUILD_SHARED_LIBS=on -D "BUILD_MPI=$mpi" -D BUILD_OMP=on "${options[@]}" \
    -D "CMAKE_PROJECT_lammps_INCLUDE=$root/cmake/PrecompileLammps.cmake" \
    -D WITH_JPEG=off -D WITH_PNG=off -D WITH_FFMPEG=off -D WITH_CURL=off &&
    cmake --build "$folder" --parallel "$jobs" && echo "$lammps_packages" >"$folder/complete"
}

# build_lammps RELEASE on|off: builds lammps_tree with or without MPI, and sets lmp.
build_lammps() {
  local folder=$cache/$1/build-mpi-$2
  [[ $lammps_tree == "$cache/$1/source" ]] || folder+=-$(cksum <<<"$lammps_tree" | cut -d ' ' -f 1)
  lmp=$folder/lmp
  [[ -f $folder/complete && $(<"$folder/complete") == "$lammps_packages" ]] ||
    logged lammps "Building LAMMPS $1, once (about 10 CPU-minutes)" compile_lammps "$folder" "$2"
}
