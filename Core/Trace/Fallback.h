#pragma once

#include <memory>
#include <string>

#include "Core/Trace/Race.h"

namespace sph {

/// Traces on a device, and on the CPU whatever the device fails at, so that the frame is right all the same.
class Fallback : public Backend {
public:
  /// If `automatic`, the CPU keeps the work after a failure, and also takes it where it is faster. Otherwise
  /// each frame tries the device again.
  Fallback(std::unique_ptr<Backend> device, std::unique_ptr<Backend> cpu, bool automatic,
           Clock clock = steadySeconds);

  void beginFrame() { retries_ = !automatic_; }
  /// Why the CPU stands in, or nothing if it does not.
  const std::string& reason() const { return reason_; }

  void trace(const Scene& scene, const PixelRange& pixels, const Progress& progress, Frame& frame) override;
  bool recordsStops(Sweep sweep) const override {
    return !retries_ && !reason_.empty() && cpu_->recordsStops(sweep);
  }

private:
  /// Throws Error if it fails. Returns false if it leaves the pixels to the CPU.
  bool traceOnDevice(const Scene& scene, const PixelRange& pixels, const Progress& progress, Frame& frame);

  std::unique_ptr<Backend> device_, cpu_;
  bool automatic_;
  Clock clock_;
  bool retries_ = false;
  bool failed_ = false;
  double racedWork_ = 0;
  std::string reason_;
};

}  // namespace sph
