#pragma once

#include <vtkWeakPointer.h>

#include <functional>
#include <optional>
#include <string>

#include "Plugin/ColourMaps.h"

class vtkSMPVRepresentationProxy;

namespace sph {

/// Keeps a display's colour map and opacity function fitted to what it draws, until the user changes them.
///
/// ParaView shares these between displays by the array's name, and keeps them when the last is deleted. So
/// what was fitted is noted for each map, and a display takes over a map that no other shows.
class MapFitter {
public:
  struct Request {
    vtkSMPVRepresentationProxy* display;
    BlendMode mode;
    bool styled;  ///< by one of the named looks
    double time;
    std::function<Look()> look;  ///< is asked only if it is needed
  };

  /// Returns the unit distance that the new opacities need, or 0.
  double fit(const Request& request);

  /// The next fit is made even if nothing has changed.
  void repeat() { due_ = true; }
  /// The next fit also replaces what the user has changed since an earlier one. If `anyMap`, even a map that
  /// was never fitted.
  void overrule(bool anyMap) { overruled_ = anyMap ? Overruled::Any : Overruled::Fitted; }
  /// Notes that the display's array was picked for the user, who therefore cannot have meant its map.
  void notePicked(vtkSMProxy* map) { pickedRange_ = rangeOf(map); }
  /// Leaves the map to the user.
  static void disown(vtkSMProxy* map);
  /// For a display that is no SPH Volume any more: a map of columns gets the range of the data again.
  void leave(vtkSMPVRepresentationProxy* display);

private:
  enum class Overruled { None, Fitted, Any };
  struct Situation {
    vtkWeakPointer<vtkSMProxy> map;
    int component = -1;
    bool categorical = false;
    std::optional<BlendMode> mode;
    bool normalised = false;
    Interval dataRange{};
    double time = 0;
  };

  static Situation situationOf(const Request& request, vtkSMProxy* map);
  void rescueStaleMap(const Request& request, const Situation& now);

  Situation last_;
  bool due_ = false;
  Overruled overruled_ = Overruled::None;
  std::optional<Interval> pickedRange_;
};

}  // namespace sph
