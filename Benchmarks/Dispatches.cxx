// Counts what the OpenGL back end asks of a GPU for a million particles at 1920 x 1080, on any driver.
#include <cstdio>
#include <string>

#include "Representation/GL/GlBackend.h"
#include "Representation/GL/OpenGL.h"
#include "Testing/Support/HeadlessContext.h"
#include "Testing/Support/RealDriver.h"
#include "Testing/Support/Scenes.h"

using sph::test::real;

namespace {

constexpr double wide = 1e5;

struct Counts {
  int dispatches = 0, allocations = 0;
  double invocations = 0, inWideDispatches = 0;
} counts;

}  // namespace

void glDispatchCompute(GLuint x, GLuint y, GLuint z) {
  GLint program = 0;
  std::array<GLint, 3> group{};
  glGetIntegerv(GL_CURRENT_PROGRAM, &program);
  glGetProgramiv(program, GL_COMPUTE_WORK_GROUP_SIZE, group.data());
  const double invocations = 1.0 * x * y * z * group[0] * group[1] * group[2];
  ++counts.dispatches;
  counts.invocations += invocations;
  counts.inWideDispatches += invocations >= wide ? invocations : 0;
  real(glDispatchCompute, "glDispatchCompute")(x, y, z);
}

void glNamedBufferData(GLuint buffer, GLsizeiptr size, const void* data, GLenum usage) {
  ++counts.allocations;
  real(glNamedBufferData, "glNamedBufferData")(buffer, size, data, usage);
}

int main(int argumentCount, char** arguments) {
  using namespace sph;
  const std::string scene = argumentCount == 2 ? arguments[1] : "";
  if ((scene != "block" && scene != "clumps") || !test::useHeadlessContext()) {
    std::fputs("Usage: sph-dispatches block|clumps, where EGL offers an OpenGL context.\n", stderr);
    return 1;
  }
  test::Stage stage = (scene == "block" ? test::block : test::clumps)(1000000, 1080, 1);
  const Field field(std::move(stage.particles), stage.settings);
  const Classifier classifier(stage.optics, field);
  FrameRequest request;
  request.camera = stage.view.camera();
  request.camera.width = 1920;
  request.camera.eyeToClip[0] *= 1080.0 / 1920;
  gl::Device device = gl::Device::current();
  device.software = false;  // which has a layout of its own
  gl::GlBackend backend(device);
  for (const char* frame : {"first", "repeated"}) {
    counts = {};
    const FrameStatistics statistics = renderFrame(field, classifier, request, backend).statistics;
    std::printf(
        "%s, %s frame: %.0f million pairs, %d dispatches, %.1f %% of invocations in those of 100,000 or "
        "more, %d allocations\n",
        scene.c_str(), frame, static_cast<double>(statistics.pairs) / 1e6, counts.dispatches,
        100 * counts.inWideDispatches / counts.invocations, counts.allocations);
    std::fflush(stdout);
  }
}
