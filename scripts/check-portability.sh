#!/usr/bin/env bash
# Builds the core and the parsers with Clang and libc++ for aarch64, and runs their tests under qemu.
# Arguments go to CTest. The other system's libraries are only unpacked, into build/aarch64.
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
folder=$root/build/aarch64
system=$folder/system

"$root/scripts/install-packages.sh" clang lld mmdebstrap qemu-user
if [[ ! -e $system ]]; then
  mkdir -p "$folder"
  # shellcheck disable=SC2016
  mirror=$(apt-get indextargets --format '$(REPO_URI)' 'Created-By: Packages' 'Label: Debian' | sed -n 1p)
  mmdebstrap --variant=extract --architectures=arm64 --skip=check/qemu \
    --include=libc++-dev,libc++abi-dev,libc6-dev,libgcc-12-dev,libbenchmark-dev,libcfitsio-dev,libdeflate-dev \
    --include=libegl-dev,libeigen3-dev,libfast-float-dev,libhdf5-dev,libhwy-dev,libminizip-dev,libopengl-dev \
    --include=libtbb-dev,libudunits2-dev,nlohmann-json3-dev,zlib1g-dev bookworm "$system.new" "$mirror"
  # An absolute link would lead out into this machine's own files.
  find "$system.new" -type l -lname '/*' -print0 | while IFS= read -r -d '' link; do
    ln --symbolic --force --relative --no-dereference "$system.new$(readlink "$link")" "$link"
  done
  mv "$system.new" "$system"
fi

cat >"$folder/toolchain.cmake" <<TOOLCHAIN
set(CMAKE_SYSTEM_NAME Linux)
set(CMAKE_SYSTEM_PROCESSOR aarch64)
set(CMAKE_SYSROOT "$system")
set(CMAKE_CROSSCOMPILING_EMULATOR qemu-aarch64 -L "$system")
foreach(language IN ITEMS C CXX)
  set(CMAKE_\${language}_COMPILER_TARGET aarch64-linux-gnu)
endforeach()
set(CMAKE_C_COMPILER clang)
set(CMAKE_CXX_COMPILER clang++)
set(CMAKE_CXX_FLAGS_INIT "-nostdinc++ -isystem $system/usr/lib/llvm-14/include/c++/v1")
set(CMAKE_EXE_LINKER_FLAGS_INIT "-fuse-ld=lld -stdlib=libc++ -Qunused-arguments")
set(CMAKE_SHARED_LINKER_FLAGS_INIT "-fuse-ld=lld -stdlib=libc++")
# Or CMake would ask this machine's own h5cc.
set(HDF5_ROOT "$system/usr/lib/aarch64-linux-gnu/hdf5/serial")
set(CMAKE_FIND_ROOT_PATH "$folder/googletest")
set(CMAKE_FIND_ROOT_PATH_MODE_PROGRAM NEVER)
foreach(kind IN ITEMS LIBRARY INCLUDE PACKAGE)
  set(CMAKE_FIND_ROOT_PATH_MODE_\${kind} ONLY)
endforeach()
TOOLCHAIN
configure() { cmake -G Ninja -Wno-deprecated --toolchain "$folder/toolchain.cmake" "$@"; }

# Debian's GoogleTest is built for the other standard library.
configure -S /usr/src/googletest -B "$folder/googletest-build" --install-prefix "$folder/googletest/usr"
cmake --build "$folder/googletest-build" --target install
configure -S "$root" -B "$folder/build" -DSPH_BUILD_PLUGIN=OFF -DSPH_BUILD_PYTHON=OFF -DBUILD_TESTING=ON \
  -DSPH_WARNINGS_AS_ERRORS=ON
cmake --build "$folder/build" --parallel "$(nproc)" --target SPHAnalysisTests SPHPartitionTests SPHReadersTests sph-core-tests
ctest --test-dir "$folder/build" --output-on-failure --parallel "$(nproc)" --exclude-regex 'OpenGL|NOT_BUILT' "$@"
