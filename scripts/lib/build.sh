# shellcheck shell=bash
# What the scripts share: the root of the checkout, the package lists, and building.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
# shellcheck source=scripts/lib/packages.sh
source "$root/scripts/lib/packages.sh"

# quietly COMMAND...: shows its output only if it fails.
quietly() {
  local log
  log=$("$@" 2>&1) || {
    echo "$log" >&2
    return 1
  }
}

# configure PRESET [CMAKE_OPTION...]
configure() { quietly cmake -S "$root" --preset "$@"; }

# build FOLDER [TARGET...]: progress goes to standard error, and an idle build says nothing.
build() {
  local folder=$1
  shift
  # A unity build needs about 1 GB for each job.
  local jobs memory
  jobs=$(nproc)
  memory=$(awk '/^MemAvailable/ { print int($2 / 1048576) + 1 }' /proc/meminfo)
  ((${memory:-jobs} >= jobs)) || jobs=$memory
  cmake --build "$folder" --parallel "$jobs" --target "${@:-all}" |
    { grep --line-buffered -vE 'no work to do|Re-checking globbed|Checking the commit' || true; } >&2
}
