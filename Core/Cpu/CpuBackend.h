#pragma once

#include <memory>

#include "Core/Trace/Backend.h"

namespace sph {

class SectorReadings;

/// Traces with the processor's vector instructions, on all threads.
class CpuBackend : public Backend {
public:
  CpuBackend();
  ~CpuBackend() override;

  void trace(const Scene& scene, const PixelRange& pixels, const Progress& progress, Frame& frame) override;
  bool recordsStops(Sweep sweep) const override { return sweep == Sweep::Binned; }

private:
  std::unique_ptr<SectorReadings> readings_;
  ReadingsKey kept_;  ///< of `readings_`, if they are those of a whole frame
};

}  // namespace sph
