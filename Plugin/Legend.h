#pragma once

#include <vtkWeakPointer.h>

#include <optional>
#include <string>

#include "Core/Modes.h"

class vtkSMPVRepresentationProxy;
class vtkSMProxy;

namespace sph {

/// About as many pixels as a legend takes at the right of a view.
inline constexpr int legendWidth = 120;

/// Keeps a display's scalar bar true to its picture, and with a look legible. What the user has set stays.
class Legend {
public:
  /// `mode` is empty once the display is no SPH Volume. A `styled` one has one of the named looks.
  void update(vtkSMPVRepresentationProxy* display, vtkSMProxy* view, std::optional<BlendMode> mode,
              bool styled, const std::string& unit);
  /// The display is about to lose this map, which may be null, and whose legend then goes too.
  void noteReplaced(vtkSMProxy* map) { map_ = map; }
  /// The next update changes nothing, so that a state file draws as it was saved.
  void keepAsSaved() { saved_ = true; }

private:
  vtkWeakPointer<vtkSMProxy> map_, bar_;
  std::string title_;
  bool saved_ = false;
};

}  // namespace sph
