# shellcheck shell=bash
# What the scripts share. Reading it moves to the project's root.

set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

jobs=${CMAKE_BUILD_PARALLEL_LEVEL:-$(getconf _NPROCESSORS_ONLN)}

say() { printf '==> %s\n' "$*" >&2; }

packages_for() {
  local purpose
  for purpose; do awk -v purpose="$purpose" '$1 == purpose { for (i = 2; i <= NF; ++i) print $i }' scripts/packages.txt; done
}

# Installs what scripts/packages.txt lists for the given purposes, as far as it is missing.
install_packages() {
  local package missing=() as_root=()
  if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
    say "This is not Debian or Ubuntu. If a step fails, install your system's counterparts of: $(packages_for "$@" | xargs)"
    return
  fi
  for package in $(packages_for "$@"); do
    [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed* ]] || missing+=("$package")
  done
  ((${#missing[@]})) || return 0
  if ((EUID != 0)); then
    if ! command -v sudo >/dev/null; then
      say "There is no sudo. As root, run: apt-get install ${missing[*]}"
      return 1
    fi
    as_root=(sudo)
  fi
  say "Installing ${missing[*]}"
  # One unreachable source need not hold up packages that come from another.
  "${as_root[@]}" apt-get update -qq || say "Going on with the package lists as they are"
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends "${missing[@]}"
}

# build PRESET [TARGET...]
build() {
  local preset=$1
  shift
  [[ -f build/$preset/build.ninja ]] || cmake --preset "$preset"
  cmake --build "build/$preset" --parallel "$jobs" --target "${@:-all}"
}
