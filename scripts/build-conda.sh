#!/usr/bin/env bash
# Builds and tests the conda package. build/conda then is a channel that holds it. Arguments go to rattler-build.
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

if ! command -v rattler-build >/dev/null; then
  echo "This needs rattler-build. Install it with: conda install --channel conda-forge rattler-build" >&2
  exit 1
fi
SPH_VERSION=$(sed -En 's/^project\(SPHVolume VERSION ([0-9.]+).*/\1/p' "$root/CMakeLists.txt")
export SPH_VERSION
exec rattler-build build --recipe "$root/packaging/conda" --channel conda-forge --output-dir "$root/build/conda" "$@"
