#pragma once

#include <memory>
#include <optional>

#include "Core/Geometry.h"
#include "Core/Modes.h"
#include "Core/Ranks.h"

namespace sph {

class KernelTable;

/// The paper's K, D and integer width. In settings, a 0 leaves that one to be chosen.
struct Configuration {
  int pieces = 0;
  int order = 0;
  int integerBits = 0;
};

/// The paper's tau and sigma.
struct Quanta {
  double length = 0;
  double value = 0;
};

/// The particle whose quantisation error the length quantum minimises.
enum class Representative {
  Auto,  ///< Weakest for each band, and Median for global quanta
  Median,
  Mean,
  Region,  ///< the median of the particles in `FieldSettings::region`
  Weakest  ///< the one that rounding harms most, so that its error bounds the others'
};

inline constexpr double defaultTargetError = 2e-3;

/// How particles become a quantised field.
struct FieldSettings {
  std::shared_ptr<const KernelTable> table;
  double supportFactor = 2;  ///< support radius over smoothing length; it only scales what is reported
  Configuration configuration;
  double targetError = defaultTargetError;  ///< the combined error that a chosen configuration has to meet
  bool globalQuanta = false;
  Representative representative = Representative::Auto;
  Box region;
  double varianceRatio = 0;  ///< a_max over the representative's amplitude; 0 takes a_max from the data
  Quanta manualQuanta;       ///< a member above 0 replaces the computed one, and makes the quanta global
  Weighting weighting = Weighting::None;
  bool separateOpacity = false;  ///< also sum `Particle::opacityValue`
  double leastWeight = 0;        ///< see `leastWeightOf`
  std::optional<Box> periodicBox;
  bool repeat = false;  ///< whether the field goes on beyond that box
  /// They build their fields together, and agree on bands and quanta.
  Ranks ranks;
  /// The space that this process answers for. Particles centred beyond it are summed, but not counted.
  Box territory = Box{{}, {}}.grown(infinity);

  bool owns(const Vector& point) const {
    const Vector& high = territory.high;
    return territory.contains(point) && point.x < high.x && point.y < high.y && point.z < high.z;
  }
};

}  // namespace sph
