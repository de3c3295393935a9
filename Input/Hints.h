#pragma once

#include <optional>
#include <string>

#include "Core/Units/UnitTable.h"
#include "Input/Settings.h"

class vtkDataObject;

namespace sph {

/// What the field data SPHKernel, SPHSupportFactor, SPHPeriodicBox, SPHIsPeriodic and SPHDimensions say. An
/// empty member says nothing.
struct FileHints {
  std::string kernel;
  double supportFactor = 0;
  std::optional<Bounds> periodicBox;
  /// The smoothing length, mass and density, where the field data of all blocks give the same one.
  std::array<double, 3> constants{};
  int dimensions = 0;  ///< 2 or 3
  bool isPeriodic =
      false;  ///< whether the run is known to wrap around the box, which isolated ones state too

  /// Takes from `other` what this does not say.
  void complete(const FileHints& other) {
    kernel = kernel.empty() ? other.kernel : kernel;
    supportFactor = supportFactor > 0 ? supportFactor : other.supportFactor;
    periodicBox = periodicBox ? periodicBox : other.periodicBox;
    isPeriodic = isPeriodic || other.isPeriodic;
    dimensions = dimensions > 0 ? dimensions : other.dimensions;
    for (std::size_t index = 0; index < constants.size(); ++index) {
      constants[index] = constants[index] > 0 ? constants[index] : other.constants[index];
    }
  }
};

/// `data` may be null. Arrays of the wrong type or size are ignored.
FileHints hintsOf(vtkDataObject* data);
void addHints(vtkDataObject* data, const FileHints& hints);

/// What the field data SPHUnits say, which a filter may have made untrue: `arraysOf` knows what still holds.
UnitTable statedUnitsOf(vtkDataObject* data);
/// Replaces those field data.
void addUnits(vtkDataObject* data, const UnitTable& units);

}  // namespace sph
