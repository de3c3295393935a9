#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <vector>

#include "Core/Geometry.h"
#include "Core/Trace/Optics.h"

namespace sph {

class Backend;
class Classifier;
class Field;

/// A view in OpenGL's conventions. The projection may be off-centre, as the tiles of a screenshot are.
struct Camera {
  Matrix dataToEye{};  ///< the view matrix times the actor's matrix
  Matrix eyeToClip{};
  int width = 0;
  int height = 0;
};

/// Takes the share of the frame that is done, on the thread that asked for the frame. False aborts it.
using Progress = std::function<bool(double)>;

inline constexpr double defaultPixelTolerance = 0.003;
inline constexpr int defaultMemoryLimitMiB = 256;

struct FrameRequest {
  Camera camera;
  std::vector<float> depth;  ///< of opaque geometry, 0 to 1 as in a depth buffer; empty if there is none
  /// For `renderFrame`, which then puts one more picture above the frame for each: that of rays which end
  /// there. A pixel's stops ascend and lie before its `depth`. Those that it does not need come last, and are
  /// 0.
  std::vector<std::vector<float>> stops;
  std::vector<HalfSpace> crops;  ///< the field is drawn inside all of them, in the data's coordinates
  std::vector<HalfSpace>
      seams;  ///< like crops, but another process draws what lies beyond, so they show no face
  double pixelTolerance = defaultPixelTolerance;
  bool merged = false;  ///< draws `Field::merged`, where there is one
  std::size_t memoryLimit = std::size_t{defaultMemoryLimitMiB} << 20;  ///< bytes
  int threads = 0;                                                     ///< 0 uses all that the process may
  Progress progress;
};

struct FrameStatistics {
  std::uint64_t rays = 0;          ///< across the picture, on the finest lattice in each place
  std::uint64_t pairs = 0;         ///< of a particle and a ray, for which knots were made
  std::uint64_t unclosedRays = 0;  ///< whose integers did not return to zero: the picture is wrong there
  std::uint64_t slabs = 0;         ///< the bricks of slabs that were summed

  FrameStatistics& operator+=(const FrameStatistics& other) {
    rays += other.rays;
    pairs += other.pairs;
    unclosedRays += other.unclosedRays;
    slabs += other.slabs;
    return *this;
  }
};

/// What the rays gathered, row by row from the bottom.
///
/// Pixels are premultiplied colours where `compositesColours` holds. In the other modes a pixel is {value,
/// weight, reached, 0} in the units of its field, with reached above 0 where the ray met a particle. Pixels
/// of disjoint parts of space combine by sums, or for Maximum Intensity by the maximum among those reached.
struct Frame {
  int width = 0;
  int height = 0;
  std::vector<Rgba> pixels;
  FrameStatistics statistics;
  bool aborted = false;

  Rgba& at(int column, int row) { return pixels[static_cast<std::size_t>(row) * width + column]; }
};

/// Throws Error if the view is too large.
Frame blankFrame(const Camera& camera);

/// For the modes that need knots: `ColumnField` and `SliceField` render the others. Throws Error if the back
/// end fails.
Frame renderFrame(const Field& field, const Classifier& classifier, const FrameRequest& request,
                  Backend& backend);

/// The premultiplied colours of a frame of any mode.
std::vector<Rgba> colours(const Frame& frame, const Classifier& classifier);

/// The maximum, integral or average of each pixel in the data's units, and NaN where no particle was met.
std::vector<double> projectedValues(const Frame& frame, const Classifier& classifier);

}  // namespace sph
