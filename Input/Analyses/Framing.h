#pragma once

#include "Core/Analysis/ReferenceFrame.h"
#include "Input/Analyses/Amendment.h"
#include "Input/Analyses/BodySource.h"

namespace sph {

/// The settings of SPH Frame.
struct FrameSettings {
  std::string origin, orientation;
  double radius = 0;
  Vector point;
  std::int64_t particle = 0;
  std::string velocityArray, identifierArray;
};

struct FoundFrame {
  ReferenceFrame frame;
  std::optional<Box> box;  ///< of the particles that define it, before they are moved
  std::optional<Unit> lengthUnit, velocityUnit;
  std::vector<std::string> warnings;
};

/// The frame that `reference` defines. `sinks` may be null. All ranks call these together.
FoundFrame frameOf(const HostData& reference, const ArraySet* sinks, const FrameSettings& own,
                   const Settings& settings, const Ranks& ranks, const Progress& progress);

/// The positions, the velocities and all other floating-point vectors in that frame, and the periodic box.
Amendment inFrame(const ArraySet& data, const FoundFrame& found, const FrameSettings& own,
                  const Ranks& ranks);

}  // namespace sph
