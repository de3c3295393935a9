#!/usr/bin/env bash
# Times one rank of one thread against two, on an idle machine. Its options are those of ranks.py.
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
export PV_PLUGIN_PATH="$root/build/lib/SPHVolume" LP_NUM_THREADS=0
export OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1
export OMPI_MCA_btl=self,vader OMPI_MCA_pml=ob1 OMPI_MCA_oob_tcp_if_include=lo
# Otherwise hwloc looks for GPUs by connecting to every X display of the machine.
export HWLOC_COMPONENTS=-gl

seconds=()
for ranks in 1 2; do
  result=$("$root/scripts/with-display.sh" mpirun -np "$ranks" --use-hwthread-cpus --bind-to hwthread \
    pvbatch --dr --force-offscreen-rendering -- "$root/Benchmarks/ranks.py" "$@" | grep 's a frame')
  echo "$ranks: $result"
  seconds+=("${result%% *}")
done
awk -v one="${seconds[0]}" -v two="${seconds[1]}" 'BEGIN { printf "Two ranks are %.2f times as fast.\n", one / two }'
