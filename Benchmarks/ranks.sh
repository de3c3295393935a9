#!/usr/bin/env bash
# Times one rank of one thread against two, on an idle machine. Its options are those of ranks.py.
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
export PV_PLUGIN_PATH="$root/build/lib/SPHVolume" LP_NUM_THREADS=0
export PYTHONPATH="$root/Benchmarks" PYTHONDONTWRITEBYTECODE=1

seconds=()
for ranks in 1 2; do
  result=$("$root/scripts/with-display.sh" "$root/scripts/local-mpirun.sh" \
    -np "$ranks" --use-hwthread-cpus --bind-to hwthread \
    pvbatch --dr --force-offscreen-rendering -- "$root/Benchmarks/ranks.py" "$@" | grep 's a frame')
  echo "$ranks: $result"
  seconds+=("${result%% *}")
done
awk -v one="${seconds[0]}" -v two="${seconds[1]}" 'BEGIN { printf "Two ranks are %.2f times as fast.\n", one / two }'
