#!/bin/bash
# Fuzzes every snapshot parser at once under the address and undefined-behaviour sanitizers.
# Usage: Testing/Readers/fuzz.sh [SECONDS [BUILD_FOLDER]]
set -euo pipefail

seconds=${1:-600}
source=$(cd "$(dirname "$0")/../.." && pwd)
build=${2:-$source/build/fuzz-readers}

"$source/scripts/install-packages.sh" clang libclang-rt-dev
cmake -S "$source" -B "$build" -G Ninja -DCMAKE_C_COMPILER=clang -DCMAKE_CXX_COMPILER=clang++ \
  -DCMAKE_BUILD_TYPE=None -DSPH_BUILD_PLUGIN=OFF -DSPH_READER_FUZZERS=ON \
  -DCMAKE_CXX_FLAGS="-O1 -gline-tables-only -D_GLIBCXX_ASSERTIONS -fsanitize=address,undefined,fuzzer-no-link \
-fno-sanitize-recover=all" >/dev/null
cmake --build "$build" --target SPHReaderFuzzers

export ASAN_OPTIONS=${ASAN_OPTIONS:-malloc_context_size=2:quarantine_size_mb=16}
declare -A runs
for fuzzer in "$build"/Testing/Readers/sph-fuzz-*; do
  name=${fuzzer##*/sph-fuzz-}
  mkdir -p "$build/corpus/$name"
  SPH_FUZZ_SEEDS="$build/corpus/$name" "$fuzzer" "$build/corpus/$name" -max_total_time="$seconds" \
    -max_len=8192 -malloc_limit_mb=64 -timeout=120 -print_final_stats=1 -artifact_prefix="$build/$name-" \
    >"$build/$name.log" 2>&1 &
  runs[$name]=$!
done

status=0
for name in "${!runs[@]}"; do
  if wait "${runs[$name]}"; then
    echo "$name: clean. $(grep '^Done' "$build/$name.log")"
  else
    echo "$name: FAILED. See $build/$name.log"
    status=1
  fi
done
exit $status
