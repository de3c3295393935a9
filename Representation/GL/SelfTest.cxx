#include "Representation/GL/SelfTest.h"

#include "Core/Cpu/CpuBackend.h"
#include "Core/Error.h"
#include "Core/Tables/KernelTable.h"

namespace sph::gl {
namespace {

constexpr int side = 24;

/// A helix whose particles fall into three bands. Its sums and their ratios are about 1, for any kernel.
Particles helix(const Kernel& kernel) {
  constexpr int count = 300;
  Particles particles(count);
  for (int i = 0; i < count; ++i) {
    const double radius = 0.1 + 0.1 * (i % 5);
    particles[i] = {{0.5 * std::cos(i), 0.5 * std::sin(i), -3 - 2.0 * i / count},
                    radius,
                    0.25 * std::pow(radius, 3) / kernel(0),
                    1,
                    0.6 + 0.4 * std::cos(i),
                    0.6 + 0.4 * std::sin(i)};
  }
  return particles;
}

Optics opticsLike(const Classifier& classifier) {
  const double least = classifier.needsCover() ? 0.1 : 0;
  Optics optics;
  optics.mode = classifier.mode();
  optics.lighting = classifier.lighting() ? std::optional(Lighting{0.2F, 0.8F, 0.2F, 10, 30}) : std::nullopt;
  optics.colour = {{0, 1}, false, [](double value) { return Rgb{std::clamp(value, 0.0, 1.0), 0.5, 1}; }};
  optics.opacity = {
      {0, 1}, false, [least](double value) { return least + 0.6 * std::clamp(value, 0.0, 1.0); }};
  optics.isoValues = {0.3, 0.7};
  optics.surfaceOpacity = 0.7;
  optics.tintDepth = classifier.isClearLiquid() ? 0.5 : 0;
  return optics;
}

}  // namespace

void selfTest(const Field& likeField, const Classifier& likeClassifier, Sweep sweep, const Device& device) {
  FieldSettings settings;
  settings.table = likeField.settings().table;
  settings.configuration = likeField.configuration();
  settings.weighting = likeField.settings().weighting;
  settings.separateOpacity = likeField.settings().separateOpacity;
  const Field field(helix(settings.table->kernel()), settings);
  const Classifier classifier(opticsLike(likeClassifier), field);
  FrameRequest request;
  request.camera = {{1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1},
                    {4, 0, 0, 0, 0, 4, 0, 0, 0, 0, -2, -3, 0, 0, -1, 0},
                    side,
                    side};
  request.pixelTolerance = 0;
  request.sweep = sweep;
  // So little that the frame takes several sectors and batches, which a driver has to keep in order.
  request.memoryLimit = 256 << 10;

  CpuBackend cpu;
  GlBackend gpu(device);
  const std::vector<Rgba> expected = colours(renderFrame(field, classifier, request, cpu), classifier);
  const Frame frame = renderFrame(field, classifier, request, gpu);
  const std::vector<Rgba> found = colours(frame, classifier);
  // The CPU cuts a step into as many segments as any of its neighbours needs, and lights each in its middle.
  const float tolerance = classifier.mode() == BlendMode::Composite && classifier.lighting() ? 0.02F : 0.005F;
  int wrong = 0;
  for (std::size_t i = 0; i < found.size(); ++i) {
    const auto near = [tolerance](float a, float b) { return std::abs(a - b) < tolerance; };
    wrong += std::equal(found[i].begin(), found[i].end(), expected[i].begin(), near) ? 0 : 1;
  }
  // A ray that grazes a surface, or the rim of a normalised field, may pass on either side of it.
  const bool hasEdges = classifier.mode() != BlendMode::Composite || classifier.weightChannel() >= 0;
  if (wrong > (hasEdges ? side * side / 100 : 0) || frame.statistics.unclosedRays > 0) {
    throw Error("the compute shaders give a wrong test picture on \"" + device.renderer +
                "\". Update the driver, or set SPH Backend to CPU.");
  }
}

void SelfTestingBackend::trace(const Scene& scene, const PixelRange& pixels, const Progress& progress,
                               Frame& frame) {
  std::pair shaders(Variant(scene.field, scene.classifier, device_), scene.sweep);
  if (std::find(passed_.begin(), passed_.end(), shaders) == passed_.end()) {
    selfTest(scene.field, scene.classifier, scene.sweep, device_);
    passed_.push_back(std::move(shaders));
  }
  GlBackend::trace(scene, pixels, progress, frame);
}

}  // namespace sph::gl
