#pragma once

#include <cstddef>
#include <string>

namespace sph::gl {

/// What the current OpenGL context can do.
struct Device {
  /// Throws Error if the context is missing, or has neither OpenGL 4.5 nor the extensions that make it up, or
  /// if its GPU only emulates doubles.
  static Device current();

  /// Throws Error if no buffer can be as large.
  void requireRoom(std::size_t bytes) const;
  /// See Shaders/Frame.glsl.
  bool readsListsAsStorage() const { return !software && storageBlocks >= 16; }
  /// What a shader starts with.
  std::string preamble() const;

  std::string renderer;
  int shadingLanguage = 450;  ///< 460, 450, or 150 with extensions
  bool software = false;
  std::size_t largestBuffer = 0;  ///< in bytes, as storage and as a buffer texture
  int storageBlocks = 16;         ///< that a compute shader may have
};

/// Whether a renderer of this name has no arithmetic of doubles, so that its driver inlines a library for
/// each operation. Compiling the shaders would then stall the program, and no query tells it.
bool emulatesDoubles(const std::string& renderer);

/// Says that OpenGL is rendered in software, and how to reach a GPU if the system's folder of devices has
/// one.
std::string softwareNotice(const std::string& devices = "/dev");

/// Clears all of OpenGL's error flags. Returns the gravest that was set, or 0.
unsigned discardErrors();

/// The same, but throws Error if one was.
void checkForErrors(const char* activity);

}  // namespace sph::gl
