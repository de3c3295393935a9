#!/usr/bin/env bash
# Builds and runs the benchmarks of docs/performance.md. Run it on a GPU's own display to measure that GPU.
# Any arguments go to against_peers.py.
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

"$root/scripts/install-packages.sh" libvulkan-dev mesa-vulkan-drivers python3-venv
# CMake has to look again for what has just been installed.
touch "$root/Benchmarks/CMakeLists.txt"
"$root/scripts/build.sh" SPHPluginFiles sph-benchmarks sph-check-gpu sph-dispatches sph-registers >&2
peers="$root/build/peers"
/usr/bin/python3 -m venv "$peers"
"$peers/bin/pip" install --quiet h5py pillow pynbody py-sphviewer2 pysplashsurf scipy swiftsimio >&2
export PV_PLUGIN_PATH="$root/build/lib/SPHVolume" PYTHONPATH="$root/Benchmarks" PYTHONDONTWRITEBYTECODE=1

in_paraview() {
  "$root/scripts/with-display.sh" pvpython --force-offscreen-rendering -- "$root/Benchmarks/$1" "${@:2}"
}

"$peers/bin/python" "$root/Benchmarks/whole_path.py" "$root/build/snapshots"
"$root/build/Benchmarks/sph-benchmarks"
in_paraview pictures.py "$peers/bin/python"
in_paraview modes.py
in_paraview columns.py "$peers/bin/python"
in_paraview against_peers.py "$peers/bin/python" "$@"
in_paraview filter_scaling.py
in_paraview gauges.py
PYTHONPATH+=":$root/build/lib/python" "$peers/bin/python" "$root/Benchmarks/astronomy.py"
in_paraview large_data.py 1000000
in_paraview large_data.py 10000000
"$root/build/bin/sph-check-gpu"
for particles in 1000000 10000000; do
  "$root/build/Benchmarks/sph-dispatches" block "$particles"
  "$root/build/Benchmarks/sph-dispatches" clumps "$particles"
done
"$root/build/Benchmarks/sph-registers"
