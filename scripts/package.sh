#!/usr/bin/env bash
# Builds a Debian package and a tarball into build/packages/.
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

"$root/scripts/install-packages.sh" dpkg-dev file
"$root/scripts/build.sh" SPHPluginFiles sph-check-gpu sph-lut-generator
cd "$root/build"
exec cpack
