#pragma once

#include <optional>
#include <string>

#include "Input/Settings.h"

class vtkDataObject;

namespace sph {

/// What the field data SPHKernel, SPHSupportFactor, SPHPeriodicBox and SPHDimensions say. An empty member
/// says nothing.
struct FileHints {
  std::string kernel;
  double supportFactor = 0;
  std::optional<Bounds> periodicBox;
  /// The smoothing length, mass and density, where the field data of all blocks give the same one.
  std::array<double, 3> constants{};
  int dimensions = 0;  ///< 2 or 3

  /// Takes from `other` what this does not say.
  void complete(const FileHints& other);
};

/// `data` may be null. Arrays of the wrong type or size are ignored.
FileHints hintsOf(vtkDataObject* data);
void addHints(vtkDataObject* data, const FileHints& hints);

}  // namespace sph
