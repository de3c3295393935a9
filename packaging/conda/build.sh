#!/usr/bin/env bash
set -euo pipefail

# Qt and VTK look for libGL. Of the build environment, they are to see nothing else.
mkdir -p gl/usr/{include,lib}
cp -RL "$BUILD_PREFIX"/include/{GL,KHR} gl/usr/include
cp -L "$BUILD_PREFIX"/lib/lib{GL,GLX}.so gl/usr/lib

read -ra toolchain <<<"$CMAKE_ARGS"
cmake -S . -B build -G Ninja -Wno-deprecated "${toolchain[@]}" -DPython3_EXECUTABLE="$PYTHON" -DSPH_FALLBACKS=Never \
  -DCMAKE_FIND_ROOT_PATH="$PREFIX;$CONDA_BUILD_SYSROOT;$PWD/gl" -DCMAKE_FIND_ROOT_PATH_MODE_PACKAGE=ONLY \
  -DSPH_{BUILD_HELP,BUILD_PYTHON,USE_OPENGL,USE_QT,USE_X11}=ON -D{BUILD_TESTING,SPH_BUILD_GENERATOR,SPH_BUILD_GPU_CHECK}=OFF
cmake --build build --parallel "${CMAKE_BUILD_PARALLEL_LEVEL:-$CPU_COUNT}"
cmake --install build --strip

# Python looks here, and not where it does on Debian.
mv "$PREFIX/lib/python/sphvolume" "$SP_DIR"
rm -r "$PREFIX/lib/python3/dist-packages"
