#pragma once

#include <cstddef>

// A library that stands between a program and OpenGL, by linking or LD_PRELOAD, and does what real drivers
// do. With SPH_TEST_MISCOMPILE set to RIGHT=>WRONG, it compiles the one text of a shader as the other.

extern "C" {

/// Lets `successes` allocations of a buffer or a picture pass, and fails the next. That is then empty, and
/// two error flags are set.
void sphFailAllocation(int successes);
/// Skips the next `count` dispatches, and sets an error flag.
void sphFailDispatches(int count);
/// Makes the renderer's name that of a GPU.
void sphPoseAsGpu(bool pose);
/// Gives the shaders that are compiled from now on the least precision that GLSL allows.
void sphCoarsenShaders(bool coarse);
/// How often a buffer or a picture was read back since the last call.
int sphTakeReadBacks();
/// The bytes of the buffers that were allocated since the last call, and still exist.
std::size_t sphTakeAllocatedBytes();
}
