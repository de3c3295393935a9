#pragma once

#include <string>

#include "Representation/GL/Device.h"
#include "Representation/GL/Layout.h"

namespace sph::gl {

/// What the shaders are compiled for, and the sizes that follow from it.
class Variant {
public:
  Variant(const Field& field, const Classifier& classifier, const Device& device);

  /// The complete text of one of Shaders/*.comp.
  std::string source(const std::string& shader) const;
  bool operator==(const Variant& other) const {
    return common_ == other.common_ && summing_ == other.summing_ && classifying_ == other.classifying_;
  }

  int readingsPerRay() const { return readingsPerRay_; }
  int sumRays() const { return sumRays_; }
  std::size_t candidateBytes() const { return (sums_ > 1 ? 3 : 2) * vectorBytes; }
  std::size_t readingBytes() const { return vectorBytes * readingPairs * readingsPerRay_; }

  /// The most clusters in a job, and the most work of a pixel in one turn, for which no loop comes near
  /// llvmpipe's cap or a GPU's watchdog.
  int largestJob() const;
  int longestTurn() const;

private:
  Configuration configuration_;
  int sums_;
  int readingsPerRay_;
  bool needsCover_;
  int sumRays_ = 8;
  int sumLanes_;
  std::string preamble_;
  /// Each shader gets only the definitions that it uses, so that the driver's cache serves other variants.
  std::string common_, summing_, classifying_;
};

}  // namespace sph::gl
