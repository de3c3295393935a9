#pragma once

// The vendor-neutral libOpenGL exports all of OpenGL 4.5 for GLX and EGL contexts alike. Calling it directly
// makes this back end independent of the loader that a version of ParaView uses.
#define GL_GLEXT_PROTOTYPES
#include <GL/glcorearb.h>
