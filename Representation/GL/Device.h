#pragma once

#include <cstddef>
#include <string>

namespace sph::gl {

/// What the current OpenGL context can do.
struct Device {
  /// Throws Error if the context is missing, or older than OpenGL 4.5.
  static Device current();

  std::string renderer;
  int shadingLanguage = 450;
  bool software = false;
  std::size_t largestBuffer = 0;  ///< in bytes, as storage and as a buffer texture
};

/// Throws Error if OpenGL has recorded an error since the last call.
void checkForErrors(const char* activity);

}  // namespace sph::gl
