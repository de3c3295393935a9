#include "Representation/GL/Device.h"

#include <algorithm>
#include <filesystem>
#include <regex>
#include <set>
#include <sstream>

#include "Core/Error.h"
#include "Core/Failure.h"
#include "Core/Text.h"
#include "Representation/GL/Layout.h"
#include "Representation/GL/OpenGL.h"
#include "Representation/GL/Program.h"
#include "Representation/GlErrors.h"

namespace sph::gl {
namespace {

/// Shaders index buffers with 32-bit integers.
constexpr GLint64 largestIndexable = GLint64{1} << 30;

constexpr const char* noContext = "there is no OpenGL context of GLX or EGL. Set SPH Backend to Auto or CPU.";

GLint64 limit(GLenum name) {
  GLint64 value = 0;
  glGetInteger64v(name, &value);
  return value;
}

// ParaView asks for OpenGL 3.2. Mesa answers with its highest version, but NVIDIA's driver with 3.2 and all
// the rest as extensions.
constexpr std::array shaderExtensions{"GL_ARB_arrays_of_arrays",
                                      "GL_ARB_compute_shader",
                                      "GL_ARB_enhanced_layouts",
                                      "GL_ARB_explicit_attrib_location",
                                      "GL_ARB_explicit_uniform_location",
                                      "GL_ARB_gpu_shader5",
                                      "GL_ARB_gpu_shader_fp64",
                                      "GL_ARB_shader_image_load_store",
                                      "GL_ARB_shader_storage_buffer_object",
                                      "GL_ARB_shading_language_420pack"};
constexpr std::array functionExtensions{
    "GL_KHR_debug",           "GL_ARB_buffer_storage",      "GL_ARB_clear_buffer_object",
    "GL_ARB_texture_storage", "GL_ARB_direct_state_access", "GL_ARB_separate_shader_objects"};

void requireExtensions(const std::string& renderer, const std::string& version) {
  std::set<std::string> lacking(shaderExtensions.begin(), shaderExtensions.end());
  lacking.insert(functionExtensions.begin(), functionExtensions.end());
  for (GLuint index = 0; index < limit(GL_NUM_EXTENSIONS); ++index) {
    lacking.erase(reinterpret_cast<const char*>(glGetStringi(GL_EXTENSIONS, index)));
  }
  if (!lacking.empty()) {
    throw Error("the OpenGL back end needs OpenGL 4.5 or its extensions, and \"" + renderer + "\" offers " +
                version + " without " + joined(lacking) +
                ". Update the driver, or set SPH Backend to Auto or CPU.");
  }
}

/// OSMesa's library has only OpenGL's early functions. Calls of the others go to libOpenGL, and do nothing.
bool reachesLaterFunctions() {
  GLuint buffer = 0;
  glCreateBuffers(1, &buffer);
  glDeleteBuffers(1, &buffer);
  return buffer != 0;
}

/// Drivers may take a later version of GLSL than their context names, and NVIDIA's does.
bool compilesVersion450() {
  const auto compile = [] {
    const Program empty("#version 450\nlayout(local_size_x = 1) in;\nvoid main() {}\n", "a test");
  };
  const bool compiles = failureOf(compile).empty();
  discardErrors();
  return compiles;
}

}  // namespace

bool emulatesDoubles(const std::string& renderer) {
  // Mesa's names for Intel's generations 11 and 12 and for Arc A, and for Apple's GPUs.
  return std::regex_search(
      renderer, std::regex(R"(Intel.*\((ICL|EHL|JSL|TGL|RKL|ADL|RPL|DG1|SG1|DG2|ATS)|^Apple M\d)"));
}

std::string softwareNotice(const std::string& devices) {
  // NVIDIA's driver, and any other. A container may be given only a later one of several GPUs.
  const std::regex ofGpu(R"((nvidia|renderD)\d+)");
  std::error_code absent;
  bool hasGpu = false;
  for (const std::string& folder : {devices, devices + "/dri"}) {
    for (const auto& entry : std::filesystem::directory_iterator(folder, absent)) {
      hasGpu = hasGpu || std::regex_match(entry.path().filename().string(), ofGpu);
    }
  }
  return hasGpu ? "OpenGL is rendered in software here, although this machine has a GPU. Xvfb and forwarded "
                  "displays do not reach it: use its own display, or a build with EGL."
                : "OpenGL is rendered in software here.";
}

Device Device::current() {
  const auto* renderer = reinterpret_cast<const char*>(glGetString(GL_RENDERER));
  if (renderer == nullptr) {
    throw Error(noContext);
  }
  Device device;
  device.renderer = renderer;
  if (emulatesDoubles(device.renderer)) {
    throw Error("\"" + device.renderer + "\" has no double precision in hardware, which the shaders need.");
  }
  const GLint64 major = limit(GL_MAJOR_VERSION);
  const GLint64 minor = limit(GL_MINOR_VERSION);
  if (10 * major + minor < 45) {
    requireExtensions(device.renderer, std::to_string(major) + "." + std::to_string(minor));
  }
  if (!reachesLaterFunctions()) {
    throw Error(noContext);
  }
  const std::string language = reinterpret_cast<const char*>(glGetString(GL_SHADING_LANGUAGE_VERSION));
  device.shadingLanguage = language >= "4.6" ? 460 : language >= "4.5" || compilesVersion450() ? 450 : 150;
  for (const char* name : {"llvmpipe", "softpipe", "SWR", "SwiftShader", "Software"}) {
    device.software = device.software || device.renderer.find(name) != std::string::npos;
  }
  device.largestBuffer =
      std::min({limit(GL_MAX_SHADER_STORAGE_BLOCK_SIZE),
                limit(GL_MAX_TEXTURE_BUFFER_SIZE) * GLint64{vectorBytes}, largestIndexable});
  device.storageBlocks = static_cast<int>(limit(GL_MAX_COMPUTE_SHADER_STORAGE_BLOCKS));
  return device;
}

void Device::requireRoom(std::size_t bytes) const {
  if (bytes > largestBuffer) {
    throw Error("this view needs a larger buffer than \"" + renderer + "\" offers. Set SPH Backend to CPU.");
  }
}

std::string Device::preamble() const {
  std::string text = "#version " + std::to_string(shadingLanguage) + "\n";
  for (std::size_t index = 0; shadingLanguage < 450 && index < shaderExtensions.size(); ++index) {
    text += std::string("#extension ") + shaderExtensions[index] + " : require\n";
  }
  return text;
}

unsigned discardErrors() {
  return takeGlErrors(glGetError);
}

void checkForErrors(const char* activity) {
  const GLenum error = discardErrors();
  if (error != GL_NO_ERROR) {
    std::ostringstream message;
    message << "OpenGL " << (error == GL_OUT_OF_MEMORY ? "ran out of memory" : "failed") << " while "
            << activity << " (error 0x" << std::hex << error
            << "). Lower SPH Memory Limit, or set SPH Backend to CPU.";
    throw Error(message.str());
  }
}

}  // namespace sph::gl
