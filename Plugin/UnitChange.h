#pragma once

#include <optional>
#include <string>

#include "Core/Modes.h"
#include "Plugin/ColourMaps.h"

class vtkSMPVRepresentationProxy;

namespace sph {

/// Keeps a display's picture as it is when its unit changes, by converting its maps and its iso values.
/// What was set since the last picture is taken to be in the new unit already.
class UnitChange {
public:
  /// Call it before a fit. `factor` turns the file's numbers into those that are shown.
  void follow(vtkSMPVRepresentationProxy* display, BlendMode mode, double factor) const;
  /// Call it after a fit.
  void note(vtkSMProxy* display, BlendMode mode, double factor);
  /// Undo and Redo bring back the maps with the unit.
  void forget() { last_.reset(); }

private:
  struct Shown {
    std::string unit;
    double factor;
    BlendMode mode;
    unsigned map;  ///< its global identifier
    Interval range;
    std::vector<double> isoValues;
  };

  std::optional<Shown> last_;
};

}  // namespace sph
