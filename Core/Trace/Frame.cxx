#include "Core/Trace/Frame.h"

#include "Core/Error.h"
#include "Core/Parallel.h"
#include "Core/Trace/RayPlacement.h"

namespace sph {
namespace {

constexpr int largestSide = 32768;

Frame blankFrame(int width, int height) {
  return {width, height, std::vector<Rgba>(static_cast<std::size_t>(width) * height), {}, false};
}

/// Casts the marked rays, as the part of the frame's progress from `from` to `to`.
void cast(const Scene& scene, const RayMask& mask, const FrameRequest& request, double from, double to,
          Backend& backend, Frame& frame) {
  const Progress progress = [&](double share) {
    return !request.progress || request.progress(from + share * (to - from));
  };
  backend.trace(scene, makePackets(frame, mask, backend.packetSize()), progress, frame);
}

Frame castEveryRay(const Scene& scene, const FrameRequest& request, Backend& backend) {
  Frame frame = blankFrame(request.camera.width, request.camera.height);
  cast(scene, latticeOfRays(frame, 1), request, 0, 1, backend, frame);
  return frame;
}

Frame castWhereNeeded(const Scene& scene, const FrameRequest& request, Backend& backend) {
  const int width = request.camera.width;
  const int height = request.camera.height;
  const auto padded = [](int side) { return (side + widestSpacing - 1) / widestSpacing * widestSpacing + 1; };
  Frame frame = blankFrame(padded(width), padded(height));
  const DetailMap detail(scene, width, height);
  double done = 1.0 / (widestSpacing * widestSpacing);
  cast(scene, latticeOfRays(frame, widestSpacing), request, 0, done, backend, frame);
  for (int spacing = widestSpacing; spacing > 1; spacing /= 2) {
    // An error on the coarse lattice spreads to the pixels that are interpolated from it.
    const double tolerance = request.pixelTolerance * (spacing > 2 ? 2.0 / 3 : 1);
    for (const Axis axis : {Axis::AlongRows, Axis::AlongColumns}) {
      if (!frame.aborted) {
        cast(scene, refine(frame, axis, spacing, detail, tolerance), request, done, 2 * done, backend, frame);
      }
      done *= 2;
    }
  }
  for (std::ptrdiff_t row = 1; row < height; ++row) {
    std::copy_n(frame.pixels.begin() + row * frame.width, width, frame.pixels.begin() + row * width);
  }
  frame.pixels.resize(static_cast<std::size_t>(width) * height);
  frame.width = width;
  frame.height = height;
  return frame;
}

/// A pixel's reading in the units of the classifier's table.
std::optional<float> readingOf(const Rgba& pixel, BlendMode mode) {
  if (!(pixel[2] > 0) || (mode == BlendMode::WeightedAverage && !(pixel[1] > 0))) {
    return std::nullopt;
  }
  return mode == BlendMode::WeightedAverage ? pixel[0] / pixel[1] : pixel[0];
}

}  // namespace

Frame blankFrame(const Camera& camera) {
  if (camera.width > largestSide || camera.height > largestSide) {
    throw Error(
        "the view is larger than the limit of 32,768 pixels a side. Make it smaller, and magnify the "
        "screenshot.");
  }
  return blankFrame(std::max(camera.width, 0), std::max(camera.height, 0));
}

Frame renderFrame(const Field& field, const Classifier& classifier, const FrameRequest& request,
                  Backend& backend) {
  const Camera& view = request.camera;
  if (std::min(view.width, view.height) <= 0 || std::max(view.width, view.height) > largestSide ||
      field.size() == 0) {
    return blankFrame(view);
  }
  const RayCamera camera(request, field);
  const Scene scene{field, classifier, camera, request.memoryLimit};
  // Values that people quote are never interpolated.
  const bool savesRays = request.pixelTolerance > 0 && compositesColours(classifier.mode()) &&
                         std::min(view.width, view.height) > 4 * widestSpacing;
  Frame frame;
  withThreads(request.threads, [&] {
    frame = savesRays ? castWhereNeeded(scene, request, backend) : castEveryRay(scene, request, backend);
  });
  return frame;
}

std::vector<Rgba> colours(const Frame& frame, const Classifier& classifier) {
  std::vector<Rgba> result = frame.pixels;
  parallelFor(compositesColours(classifier.mode()) ? 0 : frame.height, [&](std::size_t row) {
    for (std::size_t i = row * frame.width; i < (row + 1) * frame.width; ++i) {
      Rgba& pixel = result[i];
      const std::optional<float> reading = readingOf(pixel, classifier.mode());
      const TransferTable& table = classifier.table();
      const Float4 colour = reading ? table.probe(table.coordinate(*reading)).mean : Float4{};
      pixel = {colour[0], colour[1], colour[2], colour[3]};
    }
  });
  return result;
}

std::vector<double> projectedValues(const Frame& frame, const Classifier& classifier) {
  std::vector<double> values(frame.pixels.size(), std::numeric_limits<double>::quiet_NaN());
  for (std::size_t i = 0; i < values.size() && !compositesColours(classifier.mode()); ++i) {
    if (const std::optional<float> reading = readingOf(frame.pixels[i], classifier.mode())) {
      values[i] = *reading * classifier.unit();
    }
  }
  return values;
}

}  // namespace sph
