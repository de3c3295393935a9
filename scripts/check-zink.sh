#!/usr/bin/env bash
# Runs the OpenGL back end's picture tests on a second driver: Mesa's zink, over its software Vulkan.
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

"$root/scripts/install-packages.sh" mesa-vulkan-drivers
export MESA_LOADER_DRIVER_OVERRIDE=zink LIBGL_ALWAYS_SOFTWARE=1
# Mesa falls back to llvmpipe without a word, so the tests are told which renderer to expect.
export SPH_TEST_RENDERER=zink
# The test of the heap would measure zink, which grows it by itself, also while the CPU back end draws.
exec "$root/scripts/test.sh" --tests-regex 'OpenGL|GlPasses|Driver' --exclude-regex Python.Memory "$@"
