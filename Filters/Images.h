#pragma once

#include <array>

#include "Core/Resample/PointLattice.h"

class vtkImageData;
class vtkInformation;

namespace sph {

/// Tells the pipeline an image's size. One beyond every filter's limit becomes a single point, since it is
/// refused only later.
void announceImage(vtkInformation* output, const std::array<int, 3>& cells);

/// The cells between so many points.
inline int cellsBetween(int points) {
  return std::max(points, 1) - 1;
}

/// Fills `box` with cells. Along an axis of 0 cells the image is flat, and lies in the middle.
void layOutImage(vtkImageData* image, const Box& box, const std::array<int, 3>& cells);

/// An image with the nodes of a lattice as its points.
void layOutImage(vtkImageData* image, const PointLattice& lattice);

/// Cuts a whole image down to the piece that this rank is asked for.
void keepOwnPiece(vtkInformation* output);

}  // namespace sph
