#include "Testing/Support/FaultyDriver.h"

#include <cstdlib>
#include <map>
#include <string>
#include <utility>
#include <vector>

#include "Representation/GL/OpenGL.h"
#include "Testing/Support/RealDriver.h"

using sph::test::real;

namespace {

int allocationsBeforeFailure = -1;
int dispatchesToSkip = 0;
bool posesAsGpu = false, coarsens = false;
std::vector<GLenum> flags;
int readBacks = 0;
std::map<GLuint, std::size_t> allocatedBytes;

constexpr const char* coarseFunctions = R"(
double coarse(double x) { return packDouble2x32(unpackDouble2x32(x) & uvec2(0xC0000000u, 0xFFFFFFFFu)); }
float coarse(float x) { return x; }
#define sqrt(x) coarse(sqrt(x))
#define length(x) coarse(length(x))
#define exp2(x) (exp2(x) * 0.9999998)
)";

bool mayAllocate() {
  const bool fails = allocationsBeforeFailure >= 0 && allocationsBeforeFailure-- == 0;
  if (fails) {
    flags = {GL_OUT_OF_MEMORY, GL_INVALID_OPERATION};
  }
  return !fails;
}

}  // namespace

void sphFailAllocation(int successes) {
  allocationsBeforeFailure = successes;
}

void sphFailDispatches(int count) {
  dispatchesToSkip = count;
}

void sphPoseAsGpu(bool pose) {
  posesAsGpu = pose;
}

void sphCoarsenShaders(bool coarse) {
  coarsens = coarse;
}

int sphTakeReadBacks() {
  return std::exchange(readBacks, 0);
}

std::size_t sphTakeAllocatedBytes() {
  std::size_t total = 0;
  for (const auto& [buffer, bytes] : std::exchange(allocatedBytes, {})) {
    total += real(glIsBuffer, "glIsBuffer")(buffer) == GL_TRUE ? bytes : 0;
  }
  return total;
}

void glGetNamedBufferSubData(GLuint buffer, GLintptr offset, GLsizeiptr size, void* data) {
  ++readBacks;
  real(glGetNamedBufferSubData, "glGetNamedBufferSubData")(buffer, offset, size, data);
}

void glGetTextureImage(GLuint texture, GLint level, GLenum format, GLenum type, GLsizei size, void* data) {
  ++readBacks;
  real(glGetTextureImage, "glGetTextureImage")(texture, level, format, type, size, data);
}

void glNamedBufferStorage(GLuint buffer, GLsizeiptr size, const void* data, GLbitfield usage) {
  if (mayAllocate()) {
    allocatedBytes[buffer] = size;
    real(glNamedBufferStorage, "glNamedBufferStorage")(buffer, size, data, usage);
  }
}

void glTextureStorage2D(GLuint texture, GLsizei levels, GLenum format, GLsizei width, GLsizei height) {
  if (mayAllocate()) {
    real(glTextureStorage2D, "glTextureStorage2D")(texture, levels, format, width, height);
  }
}

void glDispatchCompute(GLuint x, GLuint y, GLuint z) {
  if (dispatchesToSkip == 0) {
    real(glDispatchCompute, "glDispatchCompute")(x, y, z);
    return;
  }
  --dispatchesToSkip;
  flags = {GL_INVALID_OPERATION};
}

GLenum glGetError() {
  if (flags.empty()) {
    return real(glGetError, "glGetError")();
  }
  const GLenum flag = flags.back();
  flags.pop_back();
  return flag;
}

const GLubyte* glGetString(GLenum name) {
  const GLubyte* text = real(glGetString, "glGetString")(name);
  return text && posesAsGpu && name == GL_RENDERER ? reinterpret_cast<const GLubyte*>("A GPU") : text;
}

GLuint glCreateShaderProgramv(GLenum type, GLsizei /*count*/, const GLchar* const* strings) {
  std::string source = strings[0];
  if (const std::size_t first = source.find("#define"); coarsens && first != std::string::npos) {
    source.insert(first, coarseFunctions);
  }
  if (const char* fault = std::getenv("SPH_TEST_MISCOMPILE")) {
    const std::string edit = fault, right = edit.substr(0, edit.find("=>"));
    if (const std::size_t place = source.find(right); place != std::string::npos) {
      source.replace(place, right.size(), edit.substr(right.size() + 2));
    }
  }
  const char* text = source.c_str();
  return real(glCreateShaderProgramv, "glCreateShaderProgramv")(type, 1, &text);
}
