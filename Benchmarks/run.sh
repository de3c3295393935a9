#!/usr/bin/env bash
# Builds and runs the benchmarks of docs/performance.md. Run it on a GPU's own display to measure that GPU.
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

"$root/scripts/install-packages.sh" python3-venv
"$root/scripts/build.sh" SPHVolume sph-benchmarks sph-dispatches >&2
peers="$root/build/peers"
/usr/bin/python3 -m venv "$peers"
"$peers/bin/pip" install --quiet py-sphviewer2 pysplashsurf scipy swiftsimio >&2
export PV_PLUGIN_PATH="$root/build/lib/SPHVolume" PYTHONPATH="$root/Benchmarks" PYTHONDONTWRITEBYTECODE=1

in_paraview() {
  "$root/scripts/with-display.sh" pvpython --force-offscreen-rendering -- "$root/Benchmarks/$1" "${@:2}"
}

"$root/build/Benchmarks/sph-benchmarks"
in_paraview pictures.py "$peers/bin/python"
in_paraview modes.py
in_paraview columns.py "$peers/bin/python"
in_paraview large_data.py 1000000
in_paraview large_data.py 10000000
"$root/build/Benchmarks/sph-dispatches" block
"$root/build/Benchmarks/sph-dispatches" clumps
