#pragma once

#include "Core/Trace/Backend.h"

namespace sph {

/// Traces packets on all the threads that the frame may use.
class CpuBackend : public Backend {
public:
  int packetSize() const override { return 64; }
  void trace(const Scene& scene, const std::vector<Packet>& packets, const Progress& progress,
             Frame& frame) override;
};

}  // namespace sph
