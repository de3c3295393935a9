#pragma once

#include <optional>
#include <string>
#include <vector>

class vtkPVArrayInformation;
class vtkPVDataInformation;
class vtkSMProxy;

namespace sph {

struct ParticleArray {
  vtkPVArrayInformation* information;
  int association;
};

/// The numeric arrays of the points, and then those of the cells if these may be vertices.
std::vector<ParticleArray> particleArraysOf(vtkPVDataInformation* data);

/// Whether a display is coloured by an array that is worth keeping. One that ParaView took only because it is
/// the active one is not if it is constant, or an integer: in particle files that is an identifier.
bool hasColourArray(vtkSMProxy* display, vtkPVDataInformation* data);

/// The array to colour by when the user has chosen none: the density, or else the first that is no smoothing
/// length, mass or integer. One that is constant is taken only if all are.
std::optional<ParticleArray> defaultColourArray(vtkPVDataInformation* data);

}  // namespace sph
