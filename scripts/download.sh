# Downloads, each of which is checked against a SHA-256. Needs common.sh.

checksum_of() { cmake -E sha256sum "$1" | cut -d ' ' -f 1; }

# download_from_debian TARGET SUITE PACKAGE SHA256: the upstream tarball of a source package.
# Uses a private apt state on the machine's own Debian mirror, so the system's set-up is untouched.
# The index is unsigned as far as an older keyring knows; the pinned checksum vouches for the file.
download_from_debian() {
  local target=$1 suite=$2 package=$3 sha256=$4 work=$1.apt mirror
  command -v apt-get >/dev/null || return 1
  # shellcheck disable=SC2016
  mirror=$(apt-get indextargets --format '$(REPO_URI)' 'Label: Debian' | head -n 1)
  [[ -n $mirror ]] || return 1
  rm -rf "$work" && mkdir -p "$work/lists/partial" "$work/cache"
  echo "deb-src [trusted=yes] $mirror $suite main" >"$work/sources.list"
  local apt=(apt-get -o "Dir::Etc::sourcelist=$work/sources.list" -o Dir::Etc::sourceparts=/dev/null
    -o "Dir::State::lists=$work/lists" -o "Dir::Cache=$work/cache" -o "APT::Sandbox::User=$(id -un)")
  "${apt[@]}" update &&
    (cd "$work" && "${apt[@]}" source --tar-only --download-only "$package") &&
    [[ $(checksum_of "$work"/*.orig.tar.*) == "$sha256" ]] &&
    mv "$work"/*.orig.tar.* "$target" && rm -rf "$work"
}

# download_from_url TARGET URL SHA256: with an empty SHA256 it only tells the file's own.
download_from_url() {
  local target=$1 url=$2 sha256=$3 found
  curl --fail --location --connect-timeout 20 --output "$target.part" "$url" || return 1
  found=$(checksum_of "$target.part")
  if [[ -z $sha256 ]]; then
    echo "We know no checksum for $url. What arrived has the SHA-256 $found."
    echo "Compare it with one that you trust, and then give it with $(option sha256)."
  elif [[ $found != "$sha256" ]]; then
    echo "$url has the SHA-256 $found, and should have $sha256."
  else
    mv "$target.part" "$target"
    return
  fi
  rm -f "$target.part"
  return 1
}
