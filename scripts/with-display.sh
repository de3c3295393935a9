#!/usr/bin/env bash
# Runs a command on the present X display, or on a new virtual one if there is none.
set -euo pipefail
if [[ -n ${DISPLAY:-} ]]; then
  exec "$@"
fi
# Without -noreset, Xvfb restarts while ParaView is opening it for the second time.
exec xvfb-run --auto-servernum --server-args="-screen 0 1280x1024x24 -noreset" "$@"
