#!/bin/bash
# Fuzzes every snapshot parser, each on a core of its own, under the address and undefined-behaviour sanitizers.
# Usage: [JOBS=N] Testing/Readers/fuzz.sh [SECONDS [BUILD_FOLDER]]
set -euo pipefail

seconds=${1:-300}
jobs=${JOBS:-$(nproc)}
source=$(cd "$(dirname "$0")/../.." && pwd)
build=${2:-$source/build/fuzz-readers}

"$source/scripts/install-packages.sh" clang libclang-rt-dev
cmake -S "$source" -B "$build" -G Ninja -DCMAKE_C_COMPILER=clang -DCMAKE_CXX_COMPILER=clang++ \
  -DCMAKE_BUILD_TYPE=None -DSPH_BUILD_PLUGIN=OFF -DSPH_READER_FUZZERS=ON \
  -DCMAKE_CXX_FLAGS="-O1 -gline-tables-only -D_GLIBCXX_ASSERTIONS -fsanitize=address,undefined,fuzzer-no-link \
-fno-sanitize-recover=all" >/dev/null
cmake --build "$build" --parallel "$jobs" --target SPHReaderFuzzers

export ASAN_OPTIONS=${ASAN_OPTIONS:-malloc_context_size=2:quarantine_size_mb=16}
fuzz() {
  local name=${1##*/sph-fuzz-}
  mkdir -p "$build/corpus/$name"
  if SPH_FUZZ_SEEDS="$build/corpus/$name" "$1" "$build/corpus/$name" -max_total_time="$seconds" \
    -max_len=8192 -malloc_limit_mb=64 -timeout=120 -artifact_prefix="$build/$name-" >"$build/$name.log" 2>&1; then
    echo "$name: clean. $(awk '$2 == "DONE" {print substr($1, 2) " executions, " $4 " edges"}' "$build/$name.log")"
  else
    echo "$name: FAILED. See $build/$name.log"
    return 1
  fi
}
export -f fuzz
export build seconds
# shellcheck disable=SC2016 # the inner shell expands it
printf '%s\0' "$build"/Testing/Readers/sph-fuzz-* | xargs -0 -n 1 -P "$jobs" bash -c 'fuzz "$0"'
