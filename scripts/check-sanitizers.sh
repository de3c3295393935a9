#!/usr/bin/env bash
# Builds everything with the address and undefined-behaviour sanitizers into build/sanitized, and runs the tests.
# Arguments go to CTest. Any finding ends its test.
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
build=$root/build/sanitized

"$root/scripts/install-packages.sh"
cmake -S "$root" -B "$build" -G Ninja -Wno-deprecated -DCMAKE_CXX_COMPILER=g++ -DCMAKE_BUILD_TYPE=None \
  -DCMAKE_CXX_FLAGS="-O1 -g1 -D_GLIBCXX_ASSERTIONS -fsanitize=address,undefined,float-cast-overflow \
-fno-sanitize-recover=all"
# The build runs generators of VTK, which are not ours to check.
ASAN_OPTIONS=detect_leaks=0 cmake --build "$build" --parallel "$(nproc)"

run_tests() {
  "$root/scripts/with-display.sh" env "${environment[@]}" \
    ctest --test-dir "$build" --output-on-failure --parallel "$(nproc)" "$@"
}
export UBSAN_OPTIONS=print_stacktrace=1
status=0
environment=(ASAN_OPTIONS=detect_leaks=1)
run_tests --label-exclude ParaView "$@" || status=1
# ParaView is not built with the sanitizers, so it gets their library here, and it keeps memory until it ends.
# Python.Installation would find the folders that the sanitizers record for their reports.
environment=(ASAN_OPTIONS=detect_leaks=0
  "LD_PRELOAD=$(g++ -print-file-name=libasan.so):$(g++ -print-file-name=libstdc++.so)")
run_tests --label-regex ParaView --exclude-regex Python.Installation "$@" || status=1
exit $status
