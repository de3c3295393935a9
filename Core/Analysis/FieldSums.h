#pragma once

#include "Core/Analysis/Summing.h"

namespace sph {

/// The name under which results give the sum of (m / density) W.
inline constexpr const char* weightName = "SPHWeight";

/// Whether slices, grids and probes give that sum too.
inline bool givesWeight(const FieldSettings& settings) {
  return settings.weighting != Weighting::None || settings.leastWeight > 0;
}

/// The weight at which the fields end, or none if the settings do not normalise them. `weightScale` is that
/// of `PreparedParticles`.
std::optional<double> endOfFields(const FieldSettings& settings, double weightScale);

/// Writes the components of one attribute of a block's row. Where the block lacks it or a number is not
/// finite, which is a gap, it writes zeros and returns false.
bool readAttribute(const ParticleBlock& block, std::size_t row, std::size_t attribute, int components,
                   double* values);

/// The fields of the particles' attributes at some places, summed piece by piece.
class FieldSums {
public:
  struct Field {
    std::string name;
    int components;
    double* numbers;  ///< room for the components at each slot
  };

  /// There is a field for each attribute of the particles' blocks, in their order. With a `leastWeight` they
  /// are normalised, and 0 up to that weight. `weights` is null, or room for the weight at each slot.
  /// `places` and all the room must outlive this.
  FieldSums(const Places& places, std::size_t slots, std::vector<Field> fields,
            std::optional<double> leastWeight, double* weights);

  /// Adds particles, with the kernel, the plane and the periodic box of `sampler`, whose own particles do
  /// not count. Throws Error if `progress` aborts it.
  void add(const Sampler& sampler, const ParticleSet& piece, const Progress& progress = {});
  /// Adds up the ranks, which call it together, and normalises. Returns a warning about gaps, or nothing.
  std::string finish(const Ranks& ranks);

private:
  void giveOwnWeights(std::size_t field);

  const Places& places_;
  std::size_t slots_;
  std::vector<Field> fields_;
  std::optional<double> leastWeight_;
  double* weights_;
  std::vector<double> hiddenWeights_;            ///< where the caller wants none
  std::vector<double> gaps_;                     ///< of each field
  std::vector<std::vector<double>> ownWeights_;  ///< of each normalised field that has gaps
};

/// Throws Error beyond `maxNumbers`.
void checkNumbers(std::size_t slots, int components);

}  // namespace sph
