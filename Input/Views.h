#pragma once

#include "Input/ArrayBlock.h"

class vtkDataArray;

namespace sph {

/// A view of each component, which keeps the array alive. Only arrays of bits, and those that hold no plain
/// numbers, are copied.
std::vector<Numbers> componentsOf(vtkDataArray* array, ViewChecks* checks = nullptr);

}  // namespace sph
