#include "Testing/Support/FaultyDriver.h"

#include <string>
#include <vector>

#include "Representation/GL/OpenGL.h"
#include "Testing/Support/RealDriver.h"

using sph::test::real;

namespace {

int allocationsBeforeFailure = -1;
int dispatchesToSkip = 0;
bool posesAsGpu = false, coarsens = false;
std::vector<GLenum> flags;

constexpr const char* coarseFunctions = R"(
double coarse(double x) { return packDouble2x32(unpackDouble2x32(x) & uvec2(0xC0000000u, 0xFFFFFFFFu)); }
float coarse(float x) { return x; }
#define sqrt(x) coarse(sqrt(x))
#define length(x) coarse(length(x))
#define exp2(x) (exp2(x) * 0.9999998)
)";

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

void glNamedBufferData(GLuint buffer, GLsizeiptr size, const void* data, GLenum usage) {
  const bool fails = allocationsBeforeFailure >= 0 && allocationsBeforeFailure-- == 0;
  real(glNamedBufferData, "glNamedBufferData")(buffer, fails ? 0 : size, data, usage);
  if (fails) {
    flags = {GL_OUT_OF_MEMORY, GL_INVALID_OPERATION};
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
  if (coarsens) {
    source.insert(source.find("#define"), coarseFunctions);
  }
  const char* text = source.c_str();
  return real(glCreateShaderProgramv, "glCreateShaderProgramv")(type, 1, &text);
}
