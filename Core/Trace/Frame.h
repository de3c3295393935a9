#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <vector>

#include "Core/Geometry.h"
#include "Core/Trace/Optics.h"

namespace sph {

class Backend;
class Classifier;
class Field;
struct Frame;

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

/// How the knots of a ray are summed. Both ways give the same integers.
enum class Sweep {
  Binned,  ///< in bins between the ends of cells, on lattices of rays
  Sorted   ///< by the paper's three passes, on a ray for each pixel
};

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
  Sweep sweep = Sweep::Binned;
  bool mayStayOnDevice = false;  ///< allows `Frame::onDevice` in place of pixels that are colours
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

/// Pixels in a GPU's memory. Its context must be current.
class DevicePicture {
public:
  virtual ~DevicePicture() = default;

  /// OpenGL's name of the texture.
  virtual unsigned texture() const = 0;
  virtual void copyInto(Frame& frame) const = 0;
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
  /// The picture, if `pixels` is empty. It ends with the back end, or with the next frame that stays on it.
  std::weak_ptr<const DevicePicture> onDevice{};

  /// Gives it blank pixels, unless it has some.
  void allocate() { pixels.resize(static_cast<std::size_t>(width) * height); }
  bool isLost() const { return pixels.empty() && onDevice.expired(); }
  Rgba& at(int column, int row) { return pixels[static_cast<std::size_t>(row) * width + column]; }
};

/// Throws Error if the view is too large.
Frame blankFrame(const Camera& camera);

/// For the modes that need knots: `ColumnField` and `SliceField` render the others. Throws Error if the back
/// end fails.
Frame renderFrame(const Field& field, const Classifier& classifier, const FrameRequest& request,
                  Backend& backend);

/// The premultiplied colours of a frame of any mode, also of one that is on the device.
std::vector<Rgba> colours(const Frame& frame, const Classifier& classifier);

/// The maximum, integral or average of each pixel in the data's units, and NaN where no particle was met.
std::vector<double> projectedValues(const Frame& frame, const Classifier& classifier);

}  // namespace sph
