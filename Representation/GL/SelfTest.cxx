#include "Core/Cpu/CpuBackend.h"
#include "Core/Error.h"
#include "Core/Tables/KernelTable.h"
#include "Representation/GL/GlBackend.h"

namespace sph::gl {
namespace {

/// A helix whose particles fall into three bands.
Particles helix() {
  constexpr int count = 300;
  Particles particles(count);
  for (int i = 0; i < count; ++i) {
    const double radius = 0.1 + 0.1 * (i % 5);
    particles[i] = {
        {0.5 * std::cos(i), 0.5 * std::sin(i), -3 - 2.0 * i / count}, radius, 0.05 * std::pow(radius, 3)};
  }
  return particles;
}

}  // namespace

void GlBackend::selfTest() {
  FieldSettings settings;
  settings.table = builtInTable("Cubic Spline");
  const Field field(helix(), settings);
  Optics optics;
  optics.colour = {{0, 1}, false, [](double value) { return Rgb{std::clamp(value, 0.0, 1.0), 0.5, 1}; }};
  optics.opacity = {{0, 1}, false, [](double value) { return 0.9 * std::clamp(value, 0.0, 1.0); }};
  const Classifier classifier(optics, field);
  FrameRequest request;
  request.camera = {{1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1},
                    {4, 0, 0, 0, 0, 4, 0, 0, 0, 0, -2, -3, 0, 0, -1, 0},
                    16,
                    16};
  request.pixelTolerance = 0;

  CpuBackend cpu;
  const Frame expected = renderFrame(field, classifier, request, cpu);
  const Frame found = renderFrame(field, classifier, request, *this);
  bool same = found.statistics.unclosedRays == 0;
  for (std::size_t i = 0; i < found.pixels.size(); ++i) {
    for (int c = 0; c < 4; ++c) {
      same = same && std::abs(found.pixels[i][c] - expected.pixels[i][c]) < 0.005;
    }
  }
  if (!same) {
    throw Error("the compute shaders give a wrong test picture on \"" + device_.renderer +
                "\". Update the driver, or set SPH Backend to CPU.");
  }
}

}  // namespace sph::gl
