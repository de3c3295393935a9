#!/usr/bin/env bash
# Builds the plugin, then renders the sample or a particle file to a PNG. --help lists the options.
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

"$root/scripts/build.sh" SPHVolume sph-expat-repair >&2
export LD_PRELOAD="$root/build/lib/libsph-expat-repair.so${LD_PRELOAD:+:$LD_PRELOAD}"
export PV_PLUGIN_PATH="$root/build/lib/SPHVolume"
# The -- keeps pvpython from taking the script's options for its own.
exec "$root/scripts/with-display.sh" pvpython --force-offscreen-rendering -- "$root/scripts/render.py" "$@"
