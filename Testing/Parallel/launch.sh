#!/usr/bin/env bash
# launch.sh RANKS SCRIPT [ARGUMENTS...] runs a script in pvbatch on ranks of this machine.
# With "server" for RANKS, it runs in pvpython, and SPH_SERVER_PORT is that of a pvserver of two ranks.
set -euo pipefail
ranks=$1

mpirun=("$(dirname "${BASH_SOURCE[0]}")/../../scripts/local-mpirun.sh"
  --oversubscribe --bind-to none --mca mpi_yield_when_idle 1)
options=(--dr --force-offscreen-rendering)

if [[ $ranks != server ]]; then
  exec "${mpirun[@]}" -np "$ranks" pvbatch "${options[@]}" -- "${@:2}"
fi

# pvserver 5.11 listens on every interface, so it gets a network that has only a loopback.
if [[ -z ${SPH_SERVER_PORT:-} ]]; then
  if ! unshare -n ip link set lo up; then
    echo "Skipped: this user may not make a network namespace."
    exit 77
  fi
  SPH_SERVER_PORT=11111 exec unshare -n "$0" "$@"
fi
ip link set lo up
"${mpirun[@]}" -np 2 pvserver "${options[@]}" --hostname=127.0.0.1 --server-port="$SPH_SERVER_PORT" &
server=$!
trap 'kill "$server" 2>/dev/null || true' EXIT
until ss --no-header --listening --tcp "sport = $SPH_SERVER_PORT" | grep -q .; do
  kill -0 "$server"
  sleep 0.3
done
pvpython "${options[@]}" -- "${@:2}"
wait "$server"
