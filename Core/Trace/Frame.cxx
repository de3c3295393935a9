#include "Core/Trace/Frame.h"

#include <utility>

#include "Core/Error.h"
#include "Core/Parallel.h"
#include "Core/Trace/Backend.h"
#include "Core/Trace/Lattice.h"

namespace sph {
namespace {

constexpr int largestSide = 32768;

/// A maximum shows the error of a single place, which a sum of colours averages away. A normalised field
/// shows the faint rims of the supports.
double extraFinenessFor(const Classifier& classifier) {
  const bool normalised = classifier.weightChannel() >= 0 && classifier.mode() != BlendMode::FreeSurface;
  return normalised ? 1.25 : classifier.mode() == BlendMode::MaximumIntensity ? 1.15 : 1;
}

/// A pixel's reading in the units of the classifier's table.
std::optional<float> readingOf(const Rgba& pixel, BlendMode mode) {
  if (!(pixel[2] > 0) || (mode == BlendMode::WeightedAverage && !(pixel[1] > 0))) {
    return std::nullopt;
  }
  return mode == BlendMode::WeightedAverage ? pixel[0] / pixel[1] : pixel[0];
}

/// The back end keeps the readings of the first picture for the others, if they fit.
Frame renderStopByStop(const Field& field, const Classifier& classifier, FrameRequest request,
                       Backend& backend) {
  std::vector<std::vector<float>> stops = std::exchange(request.stops, {});
  Frame frame = renderFrame(field, classifier, request, backend);
  frame.pixels.reserve(frame.pixels.size() * (1 + stops.size()));
  for (auto stop = stops.begin(); stop != stops.end() && !frame.aborted; ++stop) {
    request.depth = std::move(*stop);
    const Frame next = renderFrame(field, classifier, request, backend);
    frame.pixels.insert(frame.pixels.end(), next.pixels.begin(), next.pixels.end());
    frame.height += next.height;
    frame.statistics += next.statistics;
    frame.aborted = next.aborted;
  }
  return frame;
}

Frame frameWithoutPixels(const Camera& camera) {
  if (camera.width > largestSide || camera.height > largestSide) {
    throw Error(
        "the view is larger than the limit of 32,768 pixels a side. Make it smaller, and magnify the "
        "screenshot.");
  }
  return {std::max(camera.width, 0), std::max(camera.height, 0), {}, {}};
}

}  // namespace

Frame blankFrame(const Camera& camera) {
  Frame frame = frameWithoutPixels(camera);
  frame.allocate();
  return frame;
}

Frame renderFrame(const Field& whole, const Classifier& classifier, const FrameRequest& request,
                  Backend& backend) {
  if (!request.stops.empty() && !backend.recordsStops(request.sweep)) {
    return renderStopByStop(whole, classifier, request, backend);
  }
  const Field& field = request.merged && whole.merged() != nullptr ? *whole.merged() : whole;
  Frame frame = frameWithoutPixels(request.camera);
  const PixelRange pixels{0, 0, frame.width, frame.height};
  frame.height *= static_cast<int>(1 + request.stops.size());
  if (!request.mayStayOnDevice || !compositesColours(classifier.mode()) || field.size() == 0) {
    frame.allocate();
  }
  if (pixels.empty() || field.size() == 0) {
    return frame;
  }
  const RayCamera camera(request, field);
  const Scene scene{field,
                    classifier,
                    camera,
                    finenessFor(request.pixelTolerance) * extraFinenessFor(classifier),
                    request.memoryLimit,
                    request.sweep,
                    &request.stops};
  const Progress progress = [&](double share) { return !request.progress || request.progress(share); };
  withThreads(request.threads, [&] { backend.trace(scene, pixels, progress, frame); });
  return frame;
}

std::vector<Rgba> colours(const Frame& frame, const Classifier& classifier) {
  if (const auto onDevice = frame.pixels.empty() ? frame.onDevice.lock() : nullptr) {
    Frame copy = frame;
    onDevice->copyInto(copy);
    return std::move(copy.pixels);
  }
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
