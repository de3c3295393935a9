#!/usr/bin/env bash
# Builds everything and runs CTest, with any arguments passed on to it.
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

"$root/scripts/build.sh"
# One display serves all tests.
exec "$root/scripts/with-display.sh" \
  ctest --test-dir "$root/build" --output-on-failure --no-tests=error --parallel "$(nproc)" "$@"
