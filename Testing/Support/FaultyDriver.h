#pragma once

// A library that stands between a program and OpenGL, by linking or LD_PRELOAD, and does what real drivers
// do.

extern "C" {

/// Lets `successes` allocations of a buffer pass, and fails the next. The buffer is then empty, and two error
/// flags are set.
void sphFailAllocation(int successes);
/// Skips the next `count` dispatches, and sets an error flag.
void sphFailDispatches(int count);
/// Makes the renderer's name that of a GPU.
void sphPoseAsGpu(bool pose);
/// Gives the shaders that are compiled from now on the least precision that GLSL allows.
void sphCoarsenShaders(bool coarse);
}
