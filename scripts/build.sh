#!/usr/bin/env bash
# Installs missing packages and builds into build/: everything, or the targets that are named.
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

"$root/scripts/install-packages.sh"
if [[ ! -e $root/build/build.ninja ]]; then
  cmake -S "$root" -B "$root/build" -G Ninja -Wno-deprecated -DBUILD_TESTING=ON -DSPH_BUILD_GENERATOR=ON
fi
cmake --build "$root/build" --parallel "${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc)}" --target "${@:-all}"
