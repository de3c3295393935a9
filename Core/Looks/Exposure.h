#pragma once

#include <functional>
#include <vector>

#include "Core/Conventions/Look.h"

// Looks that are chosen by what small trial frames show.

namespace sph {

/// For a column or a maximum, from the values of the pixels that met a particle. It is empty if
/// there are none.
Look projectionLook(const std::vector<double>& pixels, BlendMode mode);

/// For an average, from such pixels and from the values that most of the mass has, which may fill few of
/// them. `factor` turns the values of the `sample` into those of the pixels.
Look averageLook(std::vector<double> pixels, const Particles& sample, double factor);

/// With these extinctions, for each unit of length, at the nodes of a scale.
Look compositeLook(const ColourScale& scale, const std::vector<double>& extinctions);

/// For a composite, in which dense gas glows through the thin gas around it. `maxima` are those along the
/// rays of a view that is `width` wide. `gain` is the field over the particles' values.
Look glowingLook(const Survey& survey, double gain, const std::vector<double>& maxima, double width);

/// The greatest unit distance, from about `first` on, at which a picture is nearly as bright as it can get.
/// More opacity would only hide what lies within. `pictureAt` gives premultiplied colours.
double exposedDistance(double first, const std::function<std::vector<Rgba>(double)>& pictureAt);

}  // namespace sph
