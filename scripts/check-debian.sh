#!/usr/bin/env bash
# Proves the README's commands and the package on bare Debian systems, which it makes with debootstrap.
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

if (($# < 3 || EUID != 0)); then
  cat >&2 <<USAGE
Usage, as root: $0 SUITE FOLDER STEP [CTEST ARGUMENTS...]
SUITE is bookworm, trixie or forky. The systems are made in FOLDER, and used again if they are there. STEP is
  render    scripts/render.sh, in a clone of this repository's last commit
  test      scripts/test.sh, in that clone
  package   builds the .deb there, installs it in a second system without a clone, and renders the sample
USAGE
  exit 2
fi
suite=$1
folder=$(realpath --canonicalize-missing "$2")
step=$3
builder=$folder/$suite-source

# mirror LABEL prints the address at which this machine's apt finds that archive.
mirror() {
  # shellcheck disable=SC2016
  apt-get indextargets --format '$(REPO_URI)' 'Created-By: Packages' "Label: $1" | sed -n 1p
}

# make_system PATH makes a minimal system, unless it is there.
make_system() {
  local base=$folder/$suite-base main security
  if [[ ! -e $base ]]; then
    main=$(mirror Debian)
    security=$(mirror Debian-Security)
    mkdir -p "$folder"
    # All suites share sid's script, and an older debootstrap does not know the newer names.
    debootstrap --variant=minbase "$suite" "$base.new" "${main:?apt knows no Debian mirror: run apt-get update}" \
      /usr/share/debootstrap/scripts/sid
    [[ -z $security ]] || echo "deb $security $suite-security main" >>"$base.new/etc/apt/sources.list"
    # The mirror is trusted as far as this machine trusts it, which matters for one that is a snapshot.
    apt-config dump Acquire::Check-Valid-Until >"$base.new/etc/apt/apt.conf.d/50mirror"
    echo force-unsafe-io >"$base.new/etc/dpkg/dpkg.cfg.d/unsafe-io"
    cp /etc/hosts "$base.new/etc/hosts"
    mv "$base.new" "$base"
  fi
  [[ -e $1 ]] || cp --archive "$base" "$1"
}

# inside SYSTEM SCRIPT [ARGUMENTS...] runs shell code there. Its mounts and processes end with it.
inside() {
  # shellcheck disable=SC2016
  unshare --mount --pid --fork --kill-child bash -ec '
    mount -t proc proc "$1/proc"
    mount --rbind /dev "$1/dev"
    mount --rbind /sys "$1/sys"
    if [[ -n ${CCACHE_DIR:-} && -d $1/ccache ]]; then mount --bind "$CCACHE_DIR" "$1/ccache"; fi
    exec chroot "$1" env -i HOME=/root LANG=C.UTF-8 PATH=/usr/sbin:/usr/bin DEBIAN_FRONTEND=noninteractive \
      CMAKE_TOOLCHAIN_FILE=/settings.cmake CCACHE_DIR=/ccache CCACHE_BASEDIR=/src CCACHE_NOHASHDIR=1 \
      ${CMAKE_BUILD_PARALLEL_LEVEL:+CMAKE_BUILD_PARALLEL_LEVEL=$CMAKE_BUILD_PARALLEL_LEVEL} \
      bash -ec "$2" bash "${@:3}"' bash "$@"
}

"$root/scripts/install-packages.sh" debootstrap git
make_system "$builder"
echo 'set(SPH_WARNINGS_AS_ERRORS ON CACHE BOOL "")' >"$builder/settings.cmake"
# A compiler cache hides no missing package: it reads every header, and links nothing.
if [[ -n ${CCACHE_DIR:-} ]]; then
  [[ -e $builder/usr/bin/ccache ]] ||
    inside "$builder" 'apt-get update && apt-get install --yes --no-install-recommends ccache && mkdir /ccache'
  echo 'set(CMAKE_CXX_COMPILER_LAUNCHER ccache)' >>"$builder/settings.cmake"
fi
[[ -e $builder/src ]] || git clone "file://$root" "$builder/src"
git -C "$builder/src" fetch "file://$root" HEAD
git -C "$builder/src" checkout --detach FETCH_HEAD

case $step in
  render) inside "$builder" 'cd /src && scripts/render.sh' ;;
  test) inside "$builder" 'cd /src && scripts/test.sh "$@"' "${@:4}" ;;
  package)
    inside "$builder" 'cd /src && scripts/package.sh'
    user=$folder/$suite-package
    make_system "$user"
    cp "$builder"/src/build/packages/*.deb "$user/sphvolume.deb"
    inside "$user" 'apt-get update
                    apt-get install --yes --no-install-recommends --reinstall /sphvolume.deb
                    cd
                    sph-render 2>messages || { cat messages; exit 1; }
                    if grep WARN messages; then exit 1; fi
                    sph-render --figure -o figure.pdf
                    python3 -c "import sphvolume"
                    sph-lut-generator --version'
    ;;
  *)
    echo "There is no step $step. Choose render, test or package." >&2
    exit 2
    ;;
esac
echo "Passed: $step on $suite."
