#pragma once

#include <vtkPVVersion.h>

#include <string>

// What ParaView 6.1 spells differently.

namespace sph {

constexpr bool sinceParaView61 = 100 * PARAVIEW_VERSION_MAJOR + PARAVIEW_VERSION_MINOR >= 601;

/// The format for a label, from a specification such as ".3g".
inline std::string labelFormat(const std::string& specification) {
  return sinceParaView61 ? "{:" + specification + '}' : '%' + specification;
}

inline std::string matplotlibPreset(const std::string& name) {
  return sinceParaView61 ? name : name + " (matplotlib)";
}

}  // namespace sph
