#pragma once

#include "Core/Particles/Numbers.h"

class vtkDataArray;

namespace sph {

/// A view of each component, which keeps the array's memory alive. Only arrays of bits, and those that hold
/// no plain numbers, are copied.
std::vector<Numbers> componentsOf(vtkDataArray* array);

}  // namespace sph
