#pragma once

class vtkInformation;

namespace sph {

/// Gives an output port an image, unless it has one of that kind. Contour ignores the orientation of a flat
/// vtkImageData, so one that `mayTilt` is of a subclass for which it goes through the cells instead.
void provideImage(vtkInformation* output, bool mayTilt);

}  // namespace sph
