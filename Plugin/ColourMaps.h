#pragma once

#include <array>
#include <vector>

#include "Core/Conventions/Look.h"

class vtkPVArrayInformation;
class vtkSMProxy;

// What is done to the proxies of colour maps and opacity functions.

namespace sph {

using Interval = std::array<double, 2>;

Interval rangeOf(vtkSMProxy* map);
/// Of a vector, or -1 for its length.
int componentOf(vtkSMProxy* map);
/// The range that ParaView would give `map` for `array`.
Interval dataRangeFor(vtkSMProxy* map, vtkPVArrayInformation* array);

/// Whether ParaView is told never to rescale it.
bool isLocked(vtkSMProxy* map);
void lock(vtkSMProxy* map);
/// The displays in any view that have it, but for `display`.
std::vector<vtkSMProxy*> otherDisplaysWith(vtkSMProxy* map, vtkSMProxy* display);
/// Whether a visible one of those is coloured by it.
bool isShownByAnother(vtkSMProxy* map, vtkSMProxy* display);

/// Whether a colour map still has ParaView's default colours, spread over the whole of `array`.
bool isUntouchedColourMap(vtkSMProxy* map, vtkPVArrayInformation* array);

/// Whether an opacity function is still ParaView's default ramp, over the range of `map`. Without a map,
/// it must never have been rescaled.
bool isUntouchedOpacity(vtkSMProxy* function, vtkSMProxy* map);

enum class Palette {
  Kept,     ///< the map's own colours
  Default,  ///< ParaView's
  Signed,
  Glow,
  Even,
  Water
};

/// Spreads a palette over a look's scale, which must not be empty.
void applyColours(const Look& look, Palette palette, vtkSMProxy* map);
/// Does nothing for an empty look.
void applyOpacities(const Look& look, vtkSMProxy* function);
/// Gives the points of `function` the opacities of `look`, if they are as many, and leaves them where they
/// are.
void exchangeOpacities(const Look& look, vtkSMProxy* function);
/// Moves the points of a map or a function onto a range, and onto a linear or a logarithmic scale.
void moveOnto(const Interval& range, bool logarithmic, vtkSMProxy* function);

/// Spreads a colour map over a projected range of vtkSPHVolumeRepresentation, and keeps it there. One that is
/// centred on 0 stays so. `function` may be null. Throws Error if a logarithmic scale has no value to show.
void rescaleToProjection(const std::vector<double>& range, vtkSMProxy* map, vtkSMProxy* function);

}  // namespace sph
