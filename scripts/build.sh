#!/usr/bin/env bash
# Installs missing packages and builds into build/: everything, or the targets that are named.
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

"$root/scripts/install-packages.sh"
if [[ ! -e $root/build/build.ninja ]]; then
  cmake -S "$root" --preset default
fi
cmake --build "$root/build" --parallel "${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc)}" --target "${@:-all}"
