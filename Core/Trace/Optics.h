#pragma once

#include <array>
#include <functional>
#include <optional>
#include <vector>

#include "Core/Modes.h"

namespace sph {

using Rgb = std::array<double, 3>;
using Rgba = std::array<float, 4>;

/// A function of the field's value that is smooth between its nodes and constant beyond them.
template <typename Result>
struct Curve {
  std::vector<double> nodes;  ///< ascending, and at least one; one that is repeated is a jump
  bool logarithmic = false;
  std::function<Result(double)> at;
};

/// Blinn and Phong's lighting, on both sides, by a white light.
struct Lighting {
  float ambient = 0;
  float diffuse = 1;
  float specular = 0;
  float specularPower = 100;
  float elevation = 0;  ///< in degrees above the way back to the camera
};

inline constexpr int maxIsoValues = 16;

/// How the summed field becomes light.
struct Optics {
  BlendMode mode = BlendMode::Composite;
  Curve<Rgb> colour;
  Curve<double> opacity;  ///< of a layer `unitDistance` thick
  double unitDistance = 1;
  double filling = 1;  ///< the usual sum of (m / density) W, by which a normalised field's rim is found
  std::optional<Lighting> lighting;
  std::vector<double> isoValues;
  std::vector<double> isoOpacities;  ///< one for each value; a value without one takes it from `opacity`
  double surfaceLevel = 0.5;         ///< the sum of (m / density) W on a free surface
  double surfaceOpacity = 1;
  /// Above 0, a free surface bounds a clear liquid, of which a layer this thick lets 1 / e of the light pass.
  double tintDepth = 0;
  double valueFactor = 1;  ///< turns the coloured field's values into those of the curves and `isoValues`
};

}  // namespace sph
