#pragma once

#include <string>

namespace sph {

class ParticleSource;
struct DisplaySettings;

/// The unit in which a display shows its field, its maxima or its columns.
struct ShownUnit {
  double factor = 1;  ///< from the file's numbers
  std::string label;  ///< empty if the unit is unknown
};

/// Throws Error if the display asks for one that cannot be met.
ShownUnit shownUnit(const DisplaySettings& display, const ParticleSource& source);

}  // namespace sph
