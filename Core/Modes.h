#pragma once

#include <array>
#include <optional>

namespace sph {

/// What the summed field is divided by.
enum class Weighting {
  None,    ///< the sum of (m value / density) W
  Volume,  ///< the same, over the sum of (m / density) W
  Mass     ///< the sum of (m value) W, over the sum of m W
};

enum class BlendMode {
  Composite,
  MaximumIntensity,
  ColumnIntegral,
  WeightedAverage,
  Isosurface,
  Slice,
  FreeSurface
};

/// How particles are summed. Columns and samples are linear, so the frames of any two sets of particles add.
enum class Method { Knots, Columns, Samples };

struct ModeTraits {
  const char* name;
  Method method;
  bool compositesColours;              ///< else it reduces a ray to one value, and colours that
  std::optional<Weighting> weighting;  ///< unless the settings choose it
};

/// In the order of `BlendMode`.
inline constexpr std::array<ModeTraits, 7> modeTraits{{
    {"Composite", Method::Knots, true, {}},
    {"Maximum Intensity", Method::Knots, false, {}},
    {"Column Integral", Method::Columns, false, Weighting::None},
    {"Weighted Average", Method::Columns, false, Weighting::Mass},
    {"Isosurface", Method::Knots, true, {}},
    {"Slice", Method::Samples, false, {}},
    {"Free Surface", Method::Knots, true, Weighting::Volume},
}};

inline const ModeTraits& traitsOf(BlendMode mode) {
  return modeTraits[static_cast<int>(mode)];
}
inline bool compositesColours(BlendMode mode) {
  return traitsOf(mode).compositesColours;
}
/// Whether a pixel is an integral along its rays.
inline bool addsUp(BlendMode mode) {
  return traitsOf(mode).method == Method::Columns;
}

}  // namespace sph
