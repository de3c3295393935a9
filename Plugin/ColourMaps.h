#pragma once

#include <vector>

class vtkPVArrayInformation;
class vtkSMProxy;

namespace sph {

/// Whether a colour map still has ParaView's default colours, spread over the whole of `array`.
bool isUntouchedColourMap(vtkSMProxy* map, vtkPVArrayInformation* array);

/// Whether an opacity function is still ParaView's default ramp, over the range of `map`. Without a map,
/// it must never have been rescaled.
bool isUntouchedOpacity(vtkSMProxy* function, vtkSMProxy* map);

/// Applies a look of vtkSPHVolumeRepresentation, unless it is empty. `map` may be null.
void applyLook(const std::vector<double>& look, vtkSMProxy* function, vtkSMProxy* map);

/// The value in the middle of a look's scale. It is never 0, which all of empty space has.
double middleValue(const std::vector<double>& look);

/// If `function` still has the opacities of `oldLook`, at whatever values, gives it those of `newLook`.
bool exchangeOpacities(const std::vector<double>& oldLook, const std::vector<double>& newLook,
                       vtkSMProxy* function);

/// Spreads a colour map over a projected range of vtkSPHVolumeRepresentation, and keeps it there.
/// `function` may be null.
void rescaleToProjection(const std::vector<double>& range, vtkSMProxy* map, vtkSMProxy* function);

}  // namespace sph
