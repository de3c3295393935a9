#pragma once

#include <cstddef>
#include <string>

namespace sph::gl {

/// What the current OpenGL context can do.
struct Device {
  /// Throws Error if the context is missing, or has neither OpenGL 4.5 nor the extensions that make it up.
  static Device current();

  /// What a shader starts with.
  std::string preamble() const;

  std::string renderer;
  int shadingLanguage = 450;  ///< 460, 450, or 150 with extensions
  bool software = false;
  std::size_t largestBuffer = 0;  ///< in bytes, as storage and as a buffer texture
};

/// Clears all of OpenGL's error flags. Returns the gravest that was set, or 0.
unsigned discardErrors();

/// The same, but throws Error if one was.
void checkForErrors(const char* activity);

}  // namespace sph::gl
