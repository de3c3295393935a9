#!/usr/bin/env bash
# Builds the plugin for one of Kitware's Linux downloads of ParaView, in Kitware's image for that version, into
# build/kitware-VERSION/install. It needs Docker. It has not been run in that image: check-gcc10.sh comes nearest.
set -euo pipefail

if [[ ! ${1:-} =~ ^[0-9]+\.[0-9]+\.[0-9]+$ ]]; then
  echo "Usage: $0 VERSION [CMAKE_OPTION...], with the full version of ParaView, such as 6.0.1" >&2
  exit 2
fi
if ! command -v docker >/dev/null; then
  echo "This needs Docker, to run Kitware's image." >&2
  exit 1
fi
version=$1
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
folder=$root/build/kitware-$version

mkdir -p "$folder"
docker run --rm --interactive --user "$(id -u):$(id -g)" --env HOME=/tmp --volume "$root:/source:ro" \
  --volume "$folder:/output" "kitware/paraview_org-plugin-devel:$version" bash -es -- "${@:2}" <<'INSIDE'
# Before ParaView 6, the compiler and CMake are in software collections.
for collection in /opt/rh/*/enable; do
  if [[ -e $collection ]]; then source "$collection"; fi
done
cmake -S /source -B /output/build -Wno-deprecated -DCMAKE_PREFIX_PATH=/builds/gitlab-kitware-sciviz-ci/build/install \
  -DSPH_FALLBACKS=Always -D{BUILD_TESTING,SPH_BUILD_GENERATOR,SPH_BUILD_GPU_CHECK,SPH_BUILD_PYTHON}=OFF "$@" </dev/null
cmake --build /output/build --parallel "$(nproc)" </dev/null
cmake --install /output/build --prefix /output/install --strip
INSIDE
echo "Start ParaView $version with PV_PLUGIN_PATH=$folder/install/lib/SPHVolume"
