#!/usr/bin/env bash
# Builds and runs the benchmarks of docs/performance.md. Run it on a GPU's own display to measure that GPU.
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

"$root/scripts/install-packages.sh" python3-yt
"$root/scripts/build.sh" SPHVolume sph-benchmarks >&2
export PV_PLUGIN_PATH="$root/build/lib/SPHVolume" PYTHONPATH="$root/Benchmarks" PYTHONDONTWRITEBYTECODE=1

in_paraview() {
  "$root/scripts/with-display.sh" pvpython --force-offscreen-rendering -- "$root/Benchmarks/$1" "${@:2}"
}

"$root/build/Benchmarks/sph-benchmarks"
in_paraview against_grid.py
in_paraview columns.py
in_paraview large_data.py 1000000
in_paraview large_data.py 10000000
