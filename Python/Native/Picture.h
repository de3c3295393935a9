#pragma once

#include "Core/Trace/Frame.h"
#include "Python/Native/Supply.h"

namespace sph::python {

/// The display's settings for a picture. What is empty or 0 is chosen as the look "Gas" chooses it.
struct PictureRequest {
  std::array<int, 2> resolution{};
  std::string blendMode;
  std::optional<Vector> position, focalPoint, viewUp;
  double viewAngle = 0;
  double parallelScale = 0;  ///< above 0, half the height of a picture with parallel rays

  std::vector<double> values, opacities;  ///< the control points
  std::vector<Rgb> colours;               ///< one for each value, or else at even steps along the scale
  bool logarithmic = false;
  double unitDistance = 0;
  std::vector<double> isoValues;
  bool shade = false;
  double pixelTolerance = defaultPixelTolerance;
};

/// Premultiplied colours, row by row from the bottom. `supply` is in memory, and has a sample. Throws Error.
std::vector<Rgba> drawPicture(Supply& supply, const PictureRequest& request);

}  // namespace sph::python
