#pragma once

#include <string>

#include "Representation/GL/Device.h"
#include "Representation/GL/Layout.h"

namespace sph::gl {

/// What the shaders are compiled for, and the sizes that follow from it.
class Variant {
public:
  enum class Purpose { Drawing, Counting };

  /// With `keepsIntegers`, the binned sum also stores the polynomial of each reading, for checks.
  Variant(const Field& field, const Classifier& classifier, const Device& device, bool keepsIntegers = false);

  /// The complete text of one of Shaders/*.comp.
  std::string source(const std::string& shader, Purpose purpose = Purpose::Drawing) const;
  bool operator==(const Variant& other) const { return definitions_ == other.definitions_; }

  int readingsPerRay() const { return readingsPerRay_; }
  int sumRays() const { return sumRays_; }
  std::size_t candidateBytes() const { return (sums_ > 1 ? 3 : 2) * vectorBytes; }
  /// The candidates and marks of one work group of the projection.
  std::size_t groupBytes() const {
    return (candidateBytes() + sizeof(std::uint32_t)) * clusterSize * clustersPerGroup;
  }
  /// These two are for one ray of the binned sweep.
  std::size_t readingBytes() const { return vectorBytes * readingPairs * readingsPerRay_; }
  std::size_t keptIntegerWords() const { return keepsIntegers_ ? readingBytes() / 2 * terms() : 0; }
  std::size_t knotBytes() const { return sizeof(std::uint32_t) * (2 + terms() * limbs()); }
  std::size_t runningSumBytes() const { return vectorBytes * (1 + terms()); }

  // With these bounds on an invocation's work, no loop comes near llvmpipe's cap or a GPU's watchdog.
  /// The clusters of a job.
  int largestJob() const;
  /// The stretches and slabs of a pixel in one turn.
  int longestTurn() const;
  /// The pixels along a tile of the sorted sweep.
  int widestTile() const;
  /// The knots of a pixel in one turn of that sweep.
  int longestSweep(int sumsPerRay) const;

private:
  int terms() const { return configuration_.order + 1; }
  int limbs() const { return configuration_.integerBits / 32; }
  /// Of the loops that make one particle's knots on one ray, if the compiler unrolls none.
  int iterationsForKnots() const;

  Configuration configuration_;
  int sums_;
  int readingsPerRay_;
  bool needsCover_;
  bool keepsIntegers_;
  bool software_;
  int sumRays_ = 8;
  int sumLanes_;
  std::string preamble_;
  std::vector<std::pair<std::string, int>> definitions_;
};

}  // namespace sph::gl
