#pragma once

#include <optional>
#include <string>
#include <vector>

class vtkPVArrayInformation;
class vtkPVDataInformation;
class vtkSMPVRepresentationProxy;
class vtkSMProxy;

namespace sph {

struct ParticleArray {
  vtkPVArrayInformation* information;
  int association;
};

struct ArrayChoice {
  std::string name;  ///< empty for a solid colour
  int association = 0;
};

/// Null for a display without an input.
vtkPVDataInformation* inputInformationOf(vtkSMProxy* display);

/// The numeric arrays of the points, and then those of the cells if these may be vertices.
std::vector<ParticleArray> particleArraysOf(vtkPVDataInformation* data);

/// Whether a display is coloured by an array that is worth keeping. One that ParaView took only because it is
/// the active one is not if it is constant, or an integer: in particle files that is an identifier.
bool hasColourArray(vtkSMProxy* display, vtkPVDataInformation* data);

/// The same, but false for any array that ParaView may have taken as the active one.
bool hasChosenArray(vtkSMProxy* display, vtkPVDataInformation* data);

/// The array to colour by when the user has chosen none: the density, or else the first that is no smoothing
/// length, mass or integer. One that is constant is taken only if all are. Masses alone give their density.
ArrayChoice defaultColourArray(vtkPVDataInformation* data);

/// The density that a display sums with, whether it is stored or derived.
ArrayChoice densityArray(vtkSMProxy* display, vtkPVDataInformation* data);

/// The velocity, or else the pressure, if it varies. In a series, a velocity will come to.
std::optional<ArrayChoice> motionArray(vtkPVDataInformation* data, bool isSeries);

/// Of a display's colour array, such as the velocity of a liquid at rest.
bool isAllZero(vtkSMProxy* display);

void colourBy(const ArrayChoice& array, vtkSMPVRepresentationProxy* display);
/// The same by the magnitude, and with a map of its own if another display shows the array's.
void colourApartBy(const ArrayChoice& array, vtkSMPVRepresentationProxy* display);

}  // namespace sph
