#!/usr/bin/env bash
# Installs the Debian packages that are missing: those of packages.txt, and any that are named as arguments.
set -euo pipefail

if ! command -v dpkg-query >/dev/null; then
  echo "This is not Debian, so nothing is installed. scripts/packages.txt lists what the build needs." >&2
  exit 0
fi

release=$(sed -n 's/^VERSION_CODENAME=//p' /etc/os-release)
mapfile -t wanted < <(sed -En "s/^([^# ]+)(( .+)? $release( .+)?)?\$/\1/p" "$(dirname "${BASH_SOURCE[0]}")/packages.txt")
missing=()
for package in "${wanted[@]}" "$@"; do
  if [[ $(dpkg-query --show --showformat='${db:Status-Status}\n' "$package" 2>/dev/null) != installed* ]]; then
    missing+=("$package")
  fi
done
((${#missing[@]})) || exit 0

as_root=()
if ((EUID != 0)); then
  if ! command -v sudo >/dev/null; then
    echo "Packages are missing and there is no sudo. As root, run: apt-get install ${missing[*]}" >&2
    exit 1
  fi
  as_root=(sudo)
fi
echo "Installing ${missing[*]}"
"${as_root[@]}" apt-get update
"${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install --yes --no-install-recommends "${missing[@]}"
