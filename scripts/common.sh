# shellcheck shell=bash
# What the scripts share. They source it from the root of the pack, having set `caller` to the
# directory that they were started in.
#
# SWIPL=path chooses the SWI-Prolog, and is exported here as an absolute path. Each version has its
# own $build directory, and its own directory under lib/.

[[ -n ${SWIPL:-} ]] || scripts/need-packages swi-prolog-nox
if ! chosen=$(cd "${caller:?}" && command -v "${SWIPL:-swipl}") ||
  ! [[ $(cd "$caller" && "$chosen" --version 2>&1) =~ ^SWI-Prolog\ version\ ([0-9.]+) ]]; then
  echo "${SWIPL:-swipl} is not a SWI-Prolog: set SWIPL to the path of a swipl" >&2
  exit 2
fi
# shellcheck disable=SC2034
build=build/${BASH_REMATCH[1]}
[[ $chosen == /* ]] || chosen=$caller/$chosen
export SWIPL=$chosen
export CMAKE_BUILD_PARALLEL_LEVEL=${CMAKE_BUILD_PARALLEL_LEVEL:-$(getconf _NPROCESSORS_ONLN)}

# Installs what these files ask for in a comment line "Debian packages: NAME...".
need_packages_of() {
  sed -nE 's,^(%|//) Debian packages: ,,p' "$@" | xargs scripts/need-packages
}

# library_flags_of FILE OPTION...: asks pkg-config about the file's line "// Libraries: NAME...".
library_flags_of() {
  sed -n 's,^// Libraries: ,,p' "$1" | xargs --no-run-if-empty pkg-config "${@:2}" |
    sed -E 's,(^| )-I,\1-isystem,g'
}

# Compiles each bench/NAME_rival.cpp that is given into build/NAME_rival, unless that is newer.
build_rivals() {
  local rival program flags
  for rival in "$@"; do
    program=build/$(basename "$rival" .cpp)
    [[ ! $program -nt $rival ]] || continue
    scripts/need-packages g++ pkg-config
    need_packages_of "$rival"
    echo "Building $program" >&2
    mkdir -p build
    read -ra flags <<<"$(library_flags_of "$rival" --cflags --libs)"
    "${CXX:-c++}" -std=c++17 -O2 -Wall -Wextra -Wconversion "$rival" "${flags[@]}" -o "$program"
  done
}
