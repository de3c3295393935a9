#!/usr/bin/env bash
# check-gpu.sh PROGRAM FAULTY_DRIVER: a lone copy of sph-check-gpu passes, and finds a fault in each pass.
set -uo pipefail
folder=$(mktemp --directory)
trap 'rm -r "$folder"' EXIT
cp "$1" "$folder/sph-check-gpu"
driver=$2

# expect STATUS PATTERN VARIABLE=VALUE...
expect() {
  local report status
  report=$(env -u DISPLAY "${@:3}" "$folder/sph-check-gpu" --brief --particles 500 --size 24 16)
  status=$?
  if ((status == 2 && $1 == 0)); then
    echo "$report"
    exit 77
  elif ((status != $1)) || ! grep -Eq "$2" <<<"$report"; then
    printf 'Expected status %s and "%s" with %s, but got %s:\n%s\n' "$1" "$2" "${*:3}" "$status" "$report"
    exit 1
  fi
}
miscompiled() { expect 1 "$1" "LD_PRELOAD=${LD_PRELOAD:-} $driver" "SPH_TEST_MISCOMPILE=$2"; }

expect 0 'All checks passed'
expect 2 'EGL offers no OpenGL context' __EGL_VENDOR_LIBRARY_FILENAMES=/nonexistent
# A knot that is off by one quantum changes no picture.
miscompiled 'FAILED.* wrong of [0-9]+ knots' 'startPosition + uint(position)=>startPosition + uint(position + 1)'
miscompiled 'FAILED.* wrong of [0-9]+ keys' 'place <= key.place : place < key.place=>place >= key.place : place > key.place'
miscompiled 'FAILED.* wrong of [0-9]+ binned sums' 'uint(before + term < term)=>0u'
miscompiled 'FAILED composite, sorted' 'scale * value.y,=>scale * value.y * 2.0,'
