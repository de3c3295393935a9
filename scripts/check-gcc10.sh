#!/usr/bin/env bash
# Builds the core and the readers as Kitware's image would: with GCC 10, an old C library and the pinned libraries.
# Then it runs their tests. It needs micromamba, and works in build/gcc10. Arguments go to CMake.
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
folder=$root/build/gcc10
tools=$folder/tools

if [[ ! -e $tools ]]; then
  micromamba create --yes --prefix "$tools" --override-channels --channel conda-forge gxx_linux-64=10 \
    sysroot_linux-64=2.17 'hdf5=*=nompi*' benchmark gmock gtest libegl-devel libgl-devel libopengl-devel nlohmann_json
fi
# HDF5 and GoogleTest need the newer C++ library that lies beside them.
CC=$tools/bin/x86_64-conda-linux-gnu-gcc CXX=$tools/bin/x86_64-conda-linux-gnu-g++ LDFLAGS="-L$tools/lib" \
  cmake -S "$root" --preset core -B "$folder/build" -DCMAKE_PREFIX_PATH="$tools" -DCMAKE_IGNORE_PREFIX_PATH='/usr;/' \
  -DSPH_FALLBACKS=Always -DSPH_WARNINGS_AS_ERRORS=ON "$@"
jobs=${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc)}
cmake --build "$folder/build" --parallel "$jobs" \
  --target SPHAnalysisTests SPHPartitionTests SPHReadersTests sph-core-tests sph-particles-tests
ctest --test-dir "$folder/build" --output-on-failure --parallel "$jobs" --exclude-regex 'OpenGL|NOT_BUILT'
