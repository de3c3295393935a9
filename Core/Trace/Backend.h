#pragma once

#include "Core/Trace/Classifier.h"
#include "Core/Trace/RayCamera.h"

namespace sph {

/// All that the pixels of one frame share.
struct Scene {
  const Field& field;
  const Classifier& classifier;
  const RayCamera& camera;
  double fineness;  ///< of the lattices
  std::size_t memoryLimit;
  Sweep sweep = Sweep::Binned;
  const std::vector<std::vector<float>>* stops = nullptr;  ///< as in `FrameRequest`
};

/// All that readings depend on. Colours, opacities, lights, crops and geometry are no part of it.
class ReadingsKey {
public:
  ReadingsKey() = default;
  ReadingsKey(const Scene& scene, const PixelRange& pixels);

  bool operator==(const ReadingsKey& other) const { return numbers_ == other.numbers_; }

private:
  std::vector<double> numbers_;
};

/// Sums the field on lattices of rays, and turns the readings into pixels. It keeps the last readings if they
/// fit the memory limit.
class Backend {
public:
  virtual ~Backend() = default;

  /// Writes `pixels` into `frame` and adds to its statistics, or marks it as aborted. A frame that comes
  /// without pixels is either given some, or stays on the device.
  virtual void trace(const Scene& scene, const PixelRange& pixels, const Progress& progress,
                     Frame& frame) = 0;
  /// Whether `trace` also writes the pictures of a scene's stops. Otherwise it gets one scene for each.
  virtual bool recordsStops(Sweep) const { return false; }
};

}  // namespace sph
