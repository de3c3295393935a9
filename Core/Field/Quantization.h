#pragma once

#include <vector>

#include "Core/Field/BandSummary.h"

namespace sph {

class Kernel;

/// The paper's Q, for a particle with the given support radius and peak.
double quantizationError(const Kernel& kernel, int order, const Quanta& quanta, double radius, double peak);

/// The length quantum that minimises Q.
double bestLengthQuantum(const Kernel& kernel, int order, double valueQuantum, double radius, double peak);

/// Limits a band's positions to 32 bits within a window.
inline constexpr int maxQuantaPerCell = 1 << 23;

/// One band's integers. Its sums are read at the ends of cells, which are 2^level base cells long.
struct BandQuanta {
  int level = 0;
  int quantaPerCell = 1;
  double length = 0;
  PerSum value{};
  PerSum largest{};  ///< the paper's a_max
  Scale representative;
  double error = 0;       ///< Q of the representative
  double worstError = 0;  ///< a bound on Q of any particle
};

/// The quanta and errors of one configuration on one data set.
struct Quantization {
  Configuration configuration;
  double baseCell = 1;
  std::vector<BandQuanta> bands;
  double approximationError = 0;  ///< the paper's E
  double error = 0;               ///< the largest among the bands
  double worstError = 0;
  bool mayOverflow = false;  ///< a_max was set by hand, below the bound on a sum

  double combinedError() const { return std::hypot(approximationError, error); }
  double worstCombinedError() const { return std::hypot(approximationError, worstError); }
  /// `worstError`, raised where measurement shows Q to run much too low.
  double guardedQuantizationError() const;
  /// What a chosen configuration is held to.
  double guardedError() const { return std::hypot(approximationError, guardedQuantizationError()); }
};

/// The summaries of each band and, for global quanta, of all particles together.
struct Census {
  std::vector<BandSummary> bands;
  BandSummary whole;
};

Quantization quantize(const Census& census, const FieldSettings& settings,
                      const Configuration& configuration);

}  // namespace sph
