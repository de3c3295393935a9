#pragma once

#include <optional>
#include <vector>

#include "Core/Partition/Partition.h"
#include "Representation/FieldCache.h"
#include "Representation/FrameLog.h"

namespace sph {

/// The ranks that make one picture of their frames, and their boxes. By default each keeps its own.
struct Joining {
  Ranks ranks;
  const Partition* partition = nullptr;
};

/// The last frame, kept while the same is asked for.
class FrameCache {
public:
  /// Brings `frame` up to date. With a `budget` in seconds, a smaller frame will do. Throws Error.
  FrameSummary render(const FieldCache& fields, FrameRequest request, const Plane& slicePlane,
                      std::optional<double> budget, const PreviewSize& previewSize, const Joining& joining,
                      Backend& backend);
  void forget() { frame_.reset(); }

  /// Null until a render has made it.
  const Frame* frame() const { return frame_ ? &*frame_ : nullptr; }
  /// As `joinDepths` gives it, and empty unless several ranks join their frames.
  const std::vector<float>& mask() const { return mask_; }

private:
  std::optional<Frame> frame_;
  FrameRequest request_;
  Plane slicePlane_;
  bool preview_ = false;
  std::vector<float> mask_;
};

}  // namespace sph
