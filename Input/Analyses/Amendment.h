#pragma once

#include <string>
#include <vector>

#include "Core/Geometry.h"
#include "Core/Platform/Bytes.h"
#include "Input/Hints.h"

namespace sph {

/// Numbers for each point of a block, in memory that a host can take over.
struct NewArray {
  unsigned block;
  std::string name;  ///< empty for the positions
  std::size_t rows;
  int components;
  bool isSingle = false;
  Bytes bytes{rows * components * (isSingle ? sizeof(float) : sizeof(double))};

  /// Unless it `isSingle`.
  double* doubles() const { return reinterpret_cast<double*>(bytes.begin()); }
  void set(std::size_t row, int component, double value) const {
    if (const std::size_t place = row * components + component; isSingle) {
      reinterpret_cast<float*>(bytes.begin())[place] = static_cast<float>(value);
    } else {
      doubles()[place] = value;
    }
  }
  void set(std::size_t row, const Vector& vector) const {
    for (int axis = 0; axis < components; ++axis) {
      set(row, axis, vector[axis]);
    }
  }
};

/// What an analysis adds to a host's particles. All else stays as it is.
struct Amendment {
  std::vector<NewArray> arrays;  ///< they replace any of the same name
  UnitTable units;               ///< of all arrays
  FileHints hints{};             ///< those that change. A box of six zeros is one that was lost
  std::vector<std::string> warnings{};
};

}  // namespace sph
