#pragma once

#include <optional>

#include "Plugin/ColourMaps.h"

namespace sph {

/// How the last fit has left a colour map and its opacity function. It is an annotation of the map's proxy.
struct FitNote {
  struct Purpose {
    unsigned display = 0;  ///< its global identifier
    int component = -1, mode = 0;
    bool categorical = false, normalised = false;
  } purpose;
  Interval range{}, opacityRange{};
  bool logarithmic = false, locked = false;
  std::size_t colours = 0, opacities = 0, opacityPoints = 0;  ///< hashes; only the last covers the places

  /// The map may be null.
  static std::optional<FitNote> of(vtkSMProxy* map);
  static void removeFrom(vtkSMProxy* map);
  void attachTo(vtkSMProxy* map);

  void takeRange(vtkSMProxy* map);
  void takeColours(vtkSMProxy* map);
  void takeOpacities(vtkSMProxy* function);

  bool hasRangeOf(vtkSMProxy* map) const;
  bool hasScaleOf(vtkSMProxy* map) const;
  bool hasColoursOf(vtkSMProxy* map) const;
  /// Also if they were rescaled as a whole.
  bool hasOpacitiesOf(vtkSMProxy* function) const;
  /// Whether the map has since been spread over the range of the `data`, or widened to hold it.
  bool wasSpread(vtkSMProxy* map, const Interval& data) const;
};

}  // namespace sph
