#!/usr/bin/env bash
# Runs a command on the present X display, or on a new virtual one if there is none.
set -euo pipefail
# ParaView 6 takes the choice of EGL or OSMesa from VTK_DEFAULT_OPENGL_WINDOW.
if [[ -n ${DISPLAY:-} || ${VTK_DEFAULT_OPENGL_WINDOW:-} =~ EGL|OSOpenGL ]]; then
  exec "$@"
fi
if ! command -v Xvfb >/dev/null; then
  echo "There is no display, so ParaView has to draw with EGL or OSMesa. If it cannot, install Xvfb." >&2
  exec "$@"
fi

folder=$(mktemp --directory)
trap 'kill "${server:-}" 2>/dev/null || true; rm -r "$folder"' EXIT
export XAUTHORITY=$folder/cookie
touch "$XAUTHORITY"
cookie=$(mcookie)
# The server reads only the cookie from this entry, since its number is not yet known.
xauth -q source - <<<"add :0 . $cookie"
mkfifo "$folder/number"
# With -displayfd the server finds a free number, where two of xvfb-run could take the same. Without -noreset
# it restarts while ParaView is opening it for the second time.
Xvfb -displayfd 3 -auth "$XAUTHORITY" -nolisten tcp -noreset -screen 0 1280x1024x24 \
  3>"$folder/number" 2>"$folder/log" &
server=$!
if ! read -r number <"$folder/number"; then
  echo "There is no display, and Xvfb did not start: $(<"$folder/log")" >&2
  exit 1
fi
xauth -q source - <<<"add :$number . $cookie"
# In the background, since the shell would handle no signal until the command had ended.
DISPLAY=:$number "$@" <&0 &
command=$!
stop() {
  kill "$command" 2>/dev/null || true
  wait "$command" 2>/dev/null || true
  exit "$1"
}
trap 'stop 130' INT
trap 'stop 143' TERM
wait "$command"
