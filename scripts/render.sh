#!/usr/bin/env bash
# Builds the plugin, then renders the sample or a particle file to a PNG. --help lists the options.
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

"$root/scripts/build.sh" SPHPluginFiles >&2
exec "$root/build/bin/sph-render" "$@"
