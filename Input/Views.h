#pragma once

#include <functional>

#include "Core/Particles/Numbers.h"

class vtkDataArray;

namespace sph {

/// Each tells whether the memory behind some views is still there. An array that is resized in place takes it
/// away.
using ViewChecks = std::vector<std::function<bool()>>;

/// A view of each component, which keeps the array alive. Only arrays of bits, and those that hold no plain
/// numbers, are copied.
std::vector<Numbers> componentsOf(vtkDataArray* array, ViewChecks* checks = nullptr);

}  // namespace sph
