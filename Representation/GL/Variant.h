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
  bool operator==(const Variant& other) const { return definitions_ == other.definitions_; }

  int channels() const { return channels_; }
  int sortRays() const { return sortRays_; }
  int candidateVectors() const { return sums_ > 1 ? 3 : 2; }
  int hitVectors() const {
    return 1 + channels_ * ((configuration_.pieces + 1) / 2) * ((configuration_.order + 3) / 4);
  }
  int binVectors() const { return ((configuration_.order + 1) * configuration_.integerBits / 32 + 3) / 4; }
  int storedChannels() const { return channels_ + (needsCover_ ? 1 : 0); }

  /// The most particles in a job for which no loop comes near llvmpipe's cap, or a GPU's watchdog.
  int largestJob() const;

private:
  Configuration configuration_;
  int sums_;
  int channels_;
  bool needsCover_;
  int sortRays_ = 8;
  int sortLanes_;
  std::string preamble_;
  std::string definitions_;
};

}  // namespace sph::gl
