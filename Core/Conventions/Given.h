#pragma once

#include <optional>
#include <string>

#include "Core/Geometry.h"
#include "Core/Tables/Kernel.h"

namespace sph {

/// What the user or the file says. A kernel and a factor that are given are not tested.
struct Given {
  int dimensions = 3;
  const Kernel* kernel = nullptr;
  double supportFactor = 0;
  bool factorIsUsers = false;      ///< then it also scales estimated smoothing lengths
  bool densityIsUsers = false;     ///< then it is used whatever the positions say
  std::optional<Box> periodicBox;  ///< that the simulation may have had
  std::string arrayNames;          ///< for messages
};

}  // namespace sph
