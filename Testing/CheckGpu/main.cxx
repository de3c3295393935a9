// sph-check-gpu: checks and times the compute shaders on this machine's GPU, with no ParaView and no display.
#include <CLI/CLI.hpp>
#include <cstdio>

#include "Core/Cpu/CpuBackend.h"
#include "Core/Error.h"
#include "Core/Parallel.h"
#include "Core/Trace/Race.h"
#include "Representation/GL/OpenGL.h"
#include "Representation/GL/SelfTest.h"
#include "Testing/CheckGpu/Integers.h"
#include "Testing/Support/HeadlessContext.h"

namespace sph::test {
namespace {

enum Status { Passed = 0, Failed = 1, Unusable = 2 };

/// Prints what `check` returns, or why it failed.
template <typename Check>
bool report(const std::string& name, const Check& check) {
  bool passed = true;
  std::string text;
  try {
    text = check();
  } catch (const std::exception& error) {
    passed = false;
    text = error.what();
  }
  std::printf("  %-6s %-34s %s\n", passed ? "ok" : "FAILED", name.c_str(), text.c_str());
  std::fflush(stdout);
  return passed;
}

std::string compareIntegers(const Stage& stage, const gl::Device& device) {
  const IntegerChecks checks = checkIntegers(stage, device);
  std::string text;
  bool right = true;
  for (const auto& [name, tally] : {std::pair{"knots", checks.knots},
                                    {"keys", checks.order},
                                    {"sorted sums", checks.sortedSums},
                                    {"binned sums", checks.binnedSums},
                                    {"shared sums", checks.bothSums}}) {
    right = right && tally.wrong == 0 && tally.compared > 0;
    text += (text.empty() ? "" : ", ") + (tally.wrong > 0 ? std::to_string(tally.wrong) + " wrong of " : "") +
            std::to_string(tally.compared) + " " + name;
  }
  return right ? text : throw Error(text);
}

bool checkConfigurations(const gl::Device& device, bool brief) {
  std::puts("\nIntegers of both sweeps against the CPU's, bit for bit");
  std::vector<Configuration> configurations{{4, 3, 64}, {2, 2, 32}, {3, 4, 96}, {4, 6, 128}};
  configurations.resize(brief ? 1 : configurations.size());
  bool passed = true;
  for (const Configuration& c : configurations) {
    for (const bool perspective : {true, false}) {
      const std::string name = "K=" + std::to_string(c.pieces) + " D=" + std::to_string(c.order) + " " +
                               std::to_string(c.integerBits) + " bits, " +
                               (perspective ? "perspective" : "parallel");
      passed =
          report(name, [&] { return compareIntegers(stageForIntegers(c, perspective), device); }) && passed;
    }
  }
  return passed;
}

bool checkModes(const gl::Device& device, bool brief) {
  struct Case {
    const char* name;
    BlendMode mode;
    bool lit, normalised, separateOpacity, showsZero;
  };
  std::vector<Case> cases{{"composite", BlendMode::Composite, false, false, false, false},
                          {"composite, zero is visible", BlendMode::Composite, false, false, false, true},
                          {"lit, seven channels", BlendMode::Composite, true, true, true, false},
                          {"maximum", BlendMode::MaximumIntensity, false, false, false, false},
                          {"isosurfaces", BlendMode::Isosurface, true, false, false, false},
                          {"free surface", BlendMode::FreeSurface, true, true, false, false}};
  cases.resize(brief ? 1 : cases.size());
  std::puts("\nPictures against the CPU's");
  bool passed = true;
  for (const Case& test : cases) {
    Stage stage = block(27, 1);
    stage.settings.weighting = test.normalised ? Weighting::Volume : Weighting::None;
    stage.settings.separateOpacity = test.separateOpacity;
    stage.optics.mode = test.mode;
    stage.optics.lighting = test.lit ? std::optional(Lighting{}) : std::nullopt;
    stage.optics.opacity = opacityCurve({0, 1}, {test.showsZero ? 0.1 : 0, 1});
    const Field field(stage.particles, stage.settings);
    const Classifier classifier(stage.optics, field);
    for (const Sweep sweep : {Sweep::Binned, Sweep::Sorted}) {
      const auto check = [&] {
        gl::selfTest(field, classifier, sweep, device);
        return "";
      };
      passed =
          report(test.name + std::string(sweep == Sweep::Sorted ? ", sorted" : ", binned"), check) && passed;
    }
  }
  return passed;
}

/// Times frames from new cameras, and compares the last ones.
std::string race(Stage stage, int width, int height, const gl::Device& device) {
  constexpr int timedFrames = 3;
  const Field field(std::move(stage.particles), stage.settings);
  const Classifier classifier(stage.optics, field);
  const auto timed = [&](Backend&& backend) {
    FrameRequest request;
    request.mayStayOnDevice = true;
    View view = stage.view;
    double least = infinity;
    Frame frame;
    // The first frame compiles the shaders and uploads the particles.
    for (int i = 0; i <= timedFrames; ++i, view.eye.x += 1e-3) {
      request.camera = view.camera(width, height);
      const double start = steadySeconds();
      frame = renderFrame(field, classifier, request, backend);
      least = i > 0 ? std::min(least, steadySeconds() - start) : least;
    }
    if (frame.statistics.unclosedRays > 0) {
      throw Error("the sums along some rays did not return to zero");
    }
    return std::pair(least, colours(frame, classifier));
  };
  const auto [gpuSeconds, found] = timed(gl::GlBackend(device));
  const auto [cpuSeconds, expected] = timed(CpuBackend());
  double squares = 0;
  for (std::size_t i = 0; i < 4 * found.size(); ++i) {
    squares += std::pow(found[i / 4][i % 4] - expected[i / 4][i % 4], 2);
  }
  // The back ends cut their steps differently. At this ratio they agree within half a level of 8 bits.
  constexpr double leastDecibels = 54;
  const double decibels = -10 * std::log10(squares / 4 / static_cast<double>(found.size()));
  std::array<char, 128> text{};
  std::snprintf(text.data(), text.size(), "OpenGL %.1f ms, CPU %.1f ms: %.2f times as fast. Alike to %.0f dB",
                1e3 * gpuSeconds, 1e3 * cpuSeconds, cpuSeconds / gpuSeconds, decibels);
  return decibels >= leastDecibels ? text.data() : throw Error(text.data());
}

bool timeScenes(const gl::Device& device, const std::vector<int>& counts, int width, int height) {
  std::printf("\nFrames of %d x %d from a new camera, with %d threads on the CPU\n", width, height,
              threadCount());
  bool passed = true;
  for (const int count : counts) {
    for (const auto make : {block, clumps}) {
      const std::string name = (make == block ? "block of " : "clumps of ") + std::to_string(count);
      passed = report(name, [&] { return race(make(count, height, 1), width, height, device); }) && passed;
    }
  }
  return passed;
}

Status run(bool brief, std::vector<int> counts, std::vector<int> size) {
  std::puts("sph-check-gpu, SPHVolume " SPH_VERSION);
  if (!useHeadlessContext()) {
    std::puts("EGL offers no OpenGL context. Install the EGL library of the GPU's driver.");
    return Unusable;
  }
  for (const auto& [label, name] :
       {std::pair{"Vendor", GL_VENDOR}, {"Renderer", GL_RENDERER}, {"OpenGL", GL_VERSION}}) {
    std::printf("%s: %s\n", label, reinterpret_cast<const char*>(glGetString(name)));
  }
  const gl::Device device = gl::Device::current();
  std::printf("Shaders: GLSL %d, with buffers of up to %zu MiB\n", device.shadingLanguage,
              device.largestBuffer >> 20);
  if (device.software) {
    std::printf("%s The frames are therefore small.\n", gl::softwareNotice().c_str());
  }
  if (counts.empty()) {
    counts = device.software ? std::vector{20'000} : std::vector{1'000'000, 10'000'000};
  }
  if (size.empty()) {
    size = device.software ? std::vector{160, 90} : std::vector{1920, 1080};
  }
  bool passed = checkConfigurations(device, brief);
  passed = checkModes(device, brief) && passed;
  passed = timeScenes(device, counts, size[0], size[1]) && passed;
  std::puts(passed ? "\nAll checks passed."
                   : "\nSome checks FAILED. Set SPH Backend to CPU, and please report this text.");
  return passed ? Passed : Failed;
}

}  // namespace
}  // namespace sph::test

int main(int count, char** arguments) {
  try {
    CLI::App app(
        "Checks and times SPHVolume's compute shaders on this machine, and prints a report. The status is 0 "
        "if all "
        "checks pass, 1 if one fails, and 2 if none can run.");
    bool brief = false;
    std::vector<int> particles, size;
    app.add_flag("--brief", brief, "Check only the usual configuration and mode");
    app.add_option("--particles", particles, "The sizes of the timed scenes. On a GPU, 1000000 and 10000000")
        ->check(CLI::Range(100, 100'000'000));
    app.add_option("--size", size, "The width and height of the timed frames. On a GPU, 1920 1080")
        ->expected(2)
        ->check(CLI::Range(1, 16384));
    try {
      app.parse(count, arguments);
    } catch (const CLI::ParseError& error) {
      return app.exit(error) == 0 ? sph::test::Passed : sph::test::Unusable;
    }
    return sph::test::run(brief, particles, size);
  } catch (const std::exception& error) {
    std::printf("The shaders cannot run here: %s\n", error.what());
    return sph::test::Unusable;
  }
}
