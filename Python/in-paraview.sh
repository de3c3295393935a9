#!/usr/bin/env bash
# The part of sph-render that starts ParaView. It runs from share/sphvolume of a build or an installation.
set -euo pipefail
prefix=$(realpath "$(dirname "${BASH_SOURCE[0]}")/../..")

# The plugin fits the ParaView of its own prefix, also in a conda environment that is not activated.
if [[ -x $prefix/bin/pvpython ]]; then
  export PATH=$prefix/bin:$PATH
fi
# ParaView would load the plugin twice if it also finds it by itself.
if [[ ! $(dirname "$(realpath "$(command -v pvpython)")")/plugins/SPHVolume -ef $prefix/lib/SPHVolume ]]; then
  export PV_PLUGIN_PATH="$prefix/lib/SPHVolume"
fi
# Otherwise MPI's hwloc looks for GPUs by connecting to every X display of the machine.
export HWLOC_COMPONENTS=${HWLOC_COMPONENTS:--gl}
# In the C locale, pvpython fails on any argument that is not ASCII.
if [[ $(locale charmap 2>/dev/null) == ANSI_X3.4-1968 ]]; then
  export LC_ALL=C.UTF-8
fi
# LD_PRELOAD cannot hold a path with a space, so the library is found by its name. The X server gets neither.
# The -- keeps pvpython from taking the script's options for its own.
exec "$prefix/share/sphvolume/with-display.sh" env "LD_PRELOAD=${LD_PRELOAD:+$LD_PRELOAD:}libsph-xml-repair.so" \
  "LD_LIBRARY_PATH=${LD_LIBRARY_PATH:+$LD_LIBRARY_PATH:}$prefix/lib" \
  pvpython --force-offscreen-rendering -- "$prefix/share/sphvolume/render.py" "$@"
