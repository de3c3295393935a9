#include "Testing/Support/HeadlessContext.h"

#include <EGL/egl.h>
#include <EGL/eglext.h>

#include <array>
#include <cstdlib>
#include <stdexcept>

#include "Representation/GL/Device.h"

namespace sph::test {
namespace {

bool makeCurrentOn(EGLDisplay display) {
  if (eglInitialize(display, nullptr, nullptr) != EGL_TRUE || eglBindAPI(EGL_OPENGL_API) != EGL_TRUE) {
    return false;
  }
  // As ParaView does. A driver may answer with any later version.
  const std::array<EGLint, 5> version{EGL_CONTEXT_MAJOR_VERSION, 3, EGL_CONTEXT_MINOR_VERSION, 2, EGL_NONE};
  EGLContext context = eglCreateContext(display, EGL_NO_CONFIG_KHR, EGL_NO_CONTEXT, version.data());
  return context != EGL_NO_CONTEXT &&
         eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, context) == EGL_TRUE;
}

}  // namespace

bool useHeadlessContext() {
  // The default display is a GPU's where its driver offers one, and Mesa's needs no display at all.
  static const bool current =
      makeCurrentOn(eglGetDisplay(EGL_DEFAULT_DISPLAY)) ||
      makeCurrentOn(eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, EGL_DEFAULT_DISPLAY, nullptr));
  if (const char* expected = std::getenv("SPH_TEST_RENDERER");
      expected && (!current || gl::Device::current().renderer.find(expected) == std::string::npos)) {
    throw std::runtime_error(std::string("the renderer is not ") + expected);
  }
  return current;
}

}  // namespace sph::test
