// Counts and times what a frame of 1920 x 1080 asks of the host and of the device, on any driver. It stands
// between the back end and OpenGL. docs/performance.md says how to read it.
#include <cstdio>
#include <map>
#include <set>
#include <string>

#include "Core/Parallel.h"
#include "Core/Trace/Race.h"
#include "Representation/GL/GlBackend.h"
#include "Representation/GL/OpenGL.h"
#include "Testing/Support/HeadlessContext.h"
#include "Testing/Support/RealDriver.h"
#include "Testing/Support/Scenes.h"

using sph::test::real;

namespace {

struct Counts {
  int dispatches = 0, allocations = 0, readBacks = 0;
  double bytesRead = 0;
  double waiting = 0;  ///< seconds. A software driver runs a shader within its dispatch
  std::set<std::pair<int, int>> sectors;
  std::vector<std::pair<GLint, GLuint>> timers;  ///< a program and a query
} counts;
bool timesShaders = false;

template <typename Call>
void waitFor(const Call& call) {
  const double start = sph::steadySeconds();
  call();
  counts.waiting += sph::steadySeconds() - start;
}

void printShaderTimes() {
  std::map<std::string, double> milliseconds;
  for (const auto& [program, timer] : counts.timers) {
    std::array<char, 64> name{};
    GLuint64 nanoseconds = 0;
    glGetObjectLabel(GL_PROGRAM, program, name.size(), nullptr, name.data());
    glGetQueryObjectui64v(timer, GL_QUERY_RESULT, &nanoseconds);
    milliseconds[name.data()] += static_cast<double>(nanoseconds) / 1e6;
  }
  for (const auto& [name, time] : milliseconds) {
    std::printf("  %s %.1f ms", name.c_str(), time);
  }
  std::puts("");
}

}  // namespace

void glDispatchCompute(GLuint x, GLuint y, GLuint z) {
  ++counts.dispatches;
  if (timesShaders) {
    auto& [program, timer] = counts.timers.emplace_back();
    glGetIntegerv(GL_CURRENT_PROGRAM, &program);
    glGenQueries(1, &timer);
    glBeginQuery(GL_TIME_ELAPSED, timer);
  }
  waitFor([&] { real(glDispatchCompute, "glDispatchCompute")(x, y, z); });
  if (timesShaders) {
    glEndQuery(GL_TIME_ELAPSED);
  }
}

void glProgramUniform2i(GLuint program, GLint location, GLint x, GLint y) {
  constexpr int sectorCorner = 2;
  if (location == sectorCorner) {
    counts.sectors.emplace(x, y);
  }
  real(glProgramUniform2i, "glProgramUniform2i")(program, location, x, y);
}

void glNamedBufferStorage(GLuint buffer, GLsizeiptr size, const void* data, GLbitfield usage) {
  ++counts.allocations;
  real(glNamedBufferStorage, "glNamedBufferStorage")(buffer, size, data, usage);
}

GLenum glClientWaitSync(GLsync fence, GLbitfield flags, GLuint64 timeout) {
  GLenum result = 0;
  waitFor([&] { result = real(glClientWaitSync, "glClientWaitSync")(fence, flags, timeout); });
  return result;
}

void glGetNamedBufferSubData(GLuint buffer, GLintptr offset, GLsizeiptr size, void* data) {
  ++counts.readBacks;
  counts.bytesRead += static_cast<double>(size);
  real(glGetNamedBufferSubData, "glGetNamedBufferSubData")(buffer, offset, size, data);
}

void glGetTextureImage(GLuint texture, GLint level, GLenum format, GLenum type, GLsizei size, void* data) {
  ++counts.readBacks;
  counts.bytesRead += size;
  real(glGetTextureImage, "glGetTextureImage")(texture, level, format, type, size, data);
}

int main(int argumentCount, char** arguments) {
  using namespace sph;
  const std::string scene = argumentCount >= 3 ? arguments[1] : "";
  if ((scene != "block" && scene != "clumps") || std::atoi(arguments[2]) < 1 || !test::useHeadlessContext()) {
    std::fputs(
        "Usage: sph-dispatches block|clumps PARTICLES [MEMORY_LIMIT_MIB]..., where EGL offers a context.\n",
        stderr);
    return 1;
  }
  test::Stage stage = (scene == "block" ? test::block : test::clumps)(std::atoi(arguments[2]), 1080, 1);
  const Field field(std::move(stage.particles), stage.settings);
  const Classifier classifier(stage.optics, field);
  gl::Device device = gl::Device::current();
  device.software = false;  // which has a layout of its own
  gl::GlBackend backend(device);
  FrameRequest request;
  request.mayStayOnDevice = true;
  FrameStatistics statistics;
  // The least seconds of a few frames from new cameras: in all, and of the host's own work.
  const auto timeFrames = [&](int threads, int frames) {
    std::pair least(infinity, infinity);
    request.threads = threads;
    for (int i = 0; i < frames; ++i) {
      stage.view.eye.x += 1e-9;
      request.camera = stage.view.camera(1920, 1080);
      counts = {};
      const double start = steadySeconds();
      statistics = renderFrame(field, classifier, request, backend).statistics;
      const double seconds = steadySeconds() - start;
      least = {std::min(least.first, seconds), std::min(least.second, seconds - counts.waiting)};
    }
    return least;
  };
  for (int i = 3; i < std::max(argumentCount, 4); ++i) {
    request.memoryLimit =
        std::size_t{1 << 20} * (i < argumentCount ? std::atoi(arguments[i]) : defaultMemoryLimitMiB);
    const auto [frame, host] = timeFrames(0, 4);
    std::printf(
        "%s of %s in %zu MiB: %.0f million pairs, %zu sectors, %d dispatches, %d read-backs of %.2f MB, %d "
        "allocations\n",
        scene.c_str(), arguments[2], request.memoryLimit >> 20, static_cast<double>(statistics.pairs) / 1e6,
        counts.sectors.size(), counts.dispatches, counts.readBacks, counts.bytesRead / 1e6,
        counts.allocations);
    // By Amdahl's law.
    const double alone = timeFrames(1, 2).second, threads = threadCount();
    std::printf("  frame %.1f ms; host %.1f ms on %d threads and %.1f ms on one, so %.1f ms serial\n",
                1e3 * frame, 1e3 * host, threadCount(), 1e3 * alone,
                1e3 * (threads > 1 ? (threads * host - alone) / (threads - 1) : alone));
    timesShaders = true;
    timeFrames(0, 1);
    timesShaders = false;
    printShaderTimes();
    std::fflush(stdout);
  }
}
