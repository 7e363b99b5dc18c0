# shellcheck shell=bash
# The packages behind each script, and the functions that install those that are missing.
# shellcheck disable=SC2034  # The scripts that source this file use the lists.

build_packages=(
  cmake g++ ninja-build pkg-config
  libboost-math-dev libboost-program-options-dev libboost-random-dev
  libeigen3-dev libfmt-dev libhdf5-dev libhwy-dev libisal-dev
  libpugixml-dev libsqlite3-dev libtbb-dev libtomlplusplus-dev libuchardet-dev
  libxlsxwriter-dev libzip-dev nlohmann-json3-dev node-d3 zlib1g-dev
)

test_packages=(
  libglpk-dev libgmock-dev libgtest-dev librapidcheck-dev
  libopenmpi-dev openmpi-bin
  python3-pytest python3-h5py python3-h5netcdf python3-netcdf4 python3-scipy python3-xarray
  python3-matplotlib python3-venv python3-openpyxl python3-selenium
  dpkg-dev file groff-base hdf5-tools netcdf-bin libxml2-utils locales poppler-utils
  chromium chromium-driver chromium-sandbox fonts-dejavu-core libreoffice-calc linuxcnc-uspace
)

lint_packages=(clang-format clang-tidy flake8 git mypy node-typescript shellcheck)

bench_packages=(
  hdf5-filter-plugin-blosc-serial libbenchmark-dev libglpk-dev libnlopt-dev
  python3-h5py python3-numba python3-pandas python3-scipy time
)

fuzz_packages=(clang libclang-rt-dev)

package_packages=(dpkg-dev file)

scip_conda_packages=(pyscipopt scip=10.0)

freecad_conda_packages=(freecad=1.1.3)

# install_from_conda_forge FOLDER PACKAGE...: makes an environment there, unless it has them already.
install_from_conda_forge() {
  local folder=$1 installer
  shift
  [[ -f $folder/.packages && $(<"$folder/.packages") == "$*" ]] && return
  installer=$(command -v micromamba mamba conda | head -n 1) || true
  if [[ -z $installer ]]; then
    echo "Install micromamba, mamba or conda, then try again: $* must come from conda-forge." >&2
    return 1
  fi
  echo "Installing $* in $folder" >&2
  "$installer" create -q -y -p "$folder" --override-channels -c conda-forge "$@" </dev/null >&2
  echo "$*" >"$folder/.packages"
}

# install_missing PACKAGE...: apt's output goes to standard error, so results stay clean.
install_missing() {
  if ! command -v dpkg-query >/dev/null; then
    echo "This is not a Debian system; going on in the hope that it has: $*" >&2
    return
  fi
  local missing=() installed package
  installed=$(dpkg-query -W -f '${db:Status-Status} ${Package}\n' "$@" 2>/dev/null || true)
  for package in "$@"; do
    grep -qxF "installed $package" <<<"$installed" || missing+=("$package")
  done
  ((${#missing[@]})) || return 0

  local as_root=()
  if ((EUID != 0)); then
    if ! command -v sudo >/dev/null; then
      echo "Packages are missing, and there is no sudo. Run this as root, then try again:" >&2
      echo "  apt-get install --no-install-recommends ${missing[*]}" >&2
      return 1
    fi
    as_root=(sudo)
  fi
  echo "Installing ${missing[*]}" >&2
  "${as_root[@]}" apt-get update -qq >&2
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -qq -y --no-install-recommends "${missing[@]}" </dev/null >&2
}
