#pragma once

#include <functional>
#include <optional>

#include "Plugin/ColourMaps.h"

class vtkSMPVRepresentationProxy;

namespace sph {

/// Keeps a display's colour map and opacity function fitted to what it draws, until the user changes them.
///
/// ParaView shares these between displays by the array's name, and keeps them when the last is deleted. So
/// each map carries a note of its last fit, which Undo takes back with it. A part that differs from the note
/// is the user's. A display takes over a map that no other shows.
class MapFitter {
public:
  /// Each replaces more than the one before.
  enum class Occasion {
    Update,        ///< of the view, which needs a fit only for a new mode or array
    NewValues,     ///< from another input, or seen from another side
    Look,          ///< which also replaces what the user has changed since an earlier fit
    LookWithArray  ///< which has chosen the array too, and replaces even a map that was never fitted
  };
  struct Request {
    vtkSMPVRepresentationProxy* display;
    Occasion occasion;
    BlendMode mode;
    bool styled;                 ///< by one of the named looks
    bool converted;              ///< whether the values are shown in another unit than the file's
    std::function<Look()> look;  ///< is asked only if it is needed
  };

  /// Returns the unit distance that the new opacities need, or 0.
  double fit(const Request& request);

  /// Notes that the display's array was picked for the user, who therefore cannot have meant its map.
  void notePicked(vtkSMProxy* map) { pickedRange_ = rangeOf(map); }
  /// After Undo or Redo, the map that the display then has is not new to it.
  void noteRestored() { lastMap_.reset(); }
  /// Leaves the range of a map to the user.
  static void disownRange(vtkSMProxy* map);
  /// For a display that is no SPH Volume any more: a map of columns, or of `converted` values, gets the range
  /// of the data again.
  void leave(vtkSMPVRepresentationProxy* display, bool converted);

private:
  std::optional<unsigned> lastMap_ = 0;  ///< its global identifier, or 0 for none
  std::optional<Interval> pickedRange_;
};

}  // namespace sph
