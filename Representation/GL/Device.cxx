#include "Representation/GL/Device.h"

#include <algorithm>
#include <sstream>

#include "Core/Error.h"
#include "Representation/GL/Layout.h"
#include "Representation/GL/OpenGL.h"

namespace sph::gl {
namespace {

/// Shaders index buffers with 32-bit integers.
constexpr GLint64 largestIndexable = GLint64{1} << 30;

GLint64 limit(GLenum name) {
  GLint64 value = 0;
  glGetInteger64v(name, &value);
  return value;
}

}  // namespace

Device Device::current() {
  const auto* renderer = reinterpret_cast<const char*>(glGetString(GL_RENDERER));
  if (renderer == nullptr) {
    throw Error("there is no OpenGL context of GLX or EGL. Set SPH Backend to Auto or CPU.");
  }
  Device device;
  device.renderer = renderer;
  const GLint64 major = limit(GL_MAJOR_VERSION);
  const GLint64 minor = limit(GL_MINOR_VERSION);
  if (10 * major + minor < 45) {
    throw Error("the OpenGL back end needs OpenGL 4.5 for its compute shaders, and \"" + device.renderer +
                "\" offers " + std::to_string(major) + "." + std::to_string(minor) +
                ". Update the driver, or set SPH Backend to Auto or CPU.");
  }
  const std::string language = reinterpret_cast<const char*>(glGetString(GL_SHADING_LANGUAGE_VERSION));
  device.shadingLanguage = language >= "4.6" ? 460 : 450;
  for (const char* name : {"llvmpipe", "softpipe", "SWR", "SwiftShader", "Software"}) {
    device.software = device.software || device.renderer.find(name) != std::string::npos;
  }
  device.largestBuffer =
      std::min({limit(GL_MAX_SHADER_STORAGE_BLOCK_SIZE),
                limit(GL_MAX_TEXTURE_BUFFER_SIZE) * GLint64{vectorBytes}, largestIndexable});
  return device;
}

void checkForErrors(const char* activity) {
  const GLenum error = glGetError();
  if (error != GL_NO_ERROR) {
    std::ostringstream message;
    message << "OpenGL " << (error == GL_OUT_OF_MEMORY ? "ran out of memory" : "failed") << " while "
            << activity << " (error 0x" << std::hex << error
            << "). Lower SPH Memory Limit, or set SPH Backend to CPU.";
    throw Error(message.str());
  }
}

}  // namespace sph::gl
