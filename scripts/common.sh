# shellcheck shell=bash
# What scripts/run, scripts/test and .ci/run share. Its own messages go to standard error.

# shellcheck disable=SC2034  # The scripts that source this one use it.
checkout=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
jobs=${CMAKE_BUILD_PARALLEL_LEVEL:-$(getconf _NPROCESSORS_ONLN)}

# Debian's packages serve Debian's Python, which need not be the first on the PATH.
python=${PYTHON:-/usr/bin/python3}
# shellcheck disable=SC2034
python_options=(-DNDCL_PYTHON=ON -DPython_EXECUTABLE="$python")

# Installs those of the Debian packages that are missing. Fails if it cannot, and then says what to install.
install_packages() {
  local package missing=() as_root=()
  if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
    echo "This system has no apt. Make sure that it has its equivalents of these Debian packages: $*" >&2
    return 1
  fi
  for package in "$@"; do
    [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed* ]] || missing+=("$package")
  done
  ((${#missing[@]})) || return 0

  ((EUID == 0)) || as_root=(sudo)
  local apt=("${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -q -o DPkg::Lock::Timeout=120)
  echo "Installing ${missing[*]}" >&2
  if ((EUID == 0)) || command -v sudo >/dev/null; then
    # One unreachable source fails the update, and need not stop the install.
    "${apt[@]}" update </dev/null >&2 || true
    "${apt[@]}" install -y --no-install-recommends "${missing[@]}" </dev/null >&2 && return 0
  fi
  echo "Could not install them. As root, run: apt-get install ${missing[*]}" >&2
  return 1
}

# Installs what the program needs, and any further packages; gdal-bin brings GDAL and PROJ. They may
# be there by other means, so it goes on after a failure, and leaves the verdict to CMake.
install_build_packages() {
  install_packages g++ cmake ninja-build libboost-dev libboost-program-options-dev libpugixml-dev rapidjson-dev \
    gdal-bin "$@" || echo "Trying to build with what is here." >&2
}

install_test_packages() {
  install_build_packages libgtest-dev libgmock-dev libbenchmark-dev coinor-cbc chromium osmium-tool parallel \
    pybind11-dev python3-{dev,distributed,geopandas,matplotlib,networkx,pandas,psutil,pytest}
}

# configure SOURCE BUILD [OPTION]...: a new build folder uses Ninja if it is there.
configure() {
  local generator="Unix Makefiles"
  if command -v ninja >/dev/null; then generator=Ninja; fi
  CMAKE_GENERATOR=${CMAKE_GENERATOR:-$generator} cmake -S "$1" -B "$2" --log-level=WARNING "${@:3}" </dev/null >&2
}

# build BUILD [OPTION]...
build() {
  cmake --build "$1" --parallel "$jobs" "${@:2}" </dev/null >&2
}

# run_tests BUILD [OPTION]...
run_tests() {
  ctest --test-dir "$1" --parallel "$jobs" --output-on-failure --no-tests=error "${@:2}"
}
