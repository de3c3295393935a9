#pragma once

#include <dlfcn.h>

namespace sph::test {

/// OpenGL's own function of a name, for a program that puts another in its place.
template <typename Function>
Function* real(Function* /*own*/, const char* name) {
  static void* const library = dlopen("libOpenGL.so.0", RTLD_NOW);
  return reinterpret_cast<Function*>(dlsym(library, name));
}

}  // namespace sph::test
