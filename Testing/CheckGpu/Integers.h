#pragma once

#include "Representation/GL/Device.h"
#include "Testing/Support/Scenes.h"

namespace sph::test {

struct Tally {
  std::uint64_t compared = 0, wrong = 0;

  void count(bool right) {
    ++compared;
    wrong += right ? 0 : 1;
  }
};

/// What was read back from the buffers of each pass, against the integers of the CPU.
struct IntegerChecks {
  Tally knots;       ///< of the first pass, against `makeKnots`
  Tally order;       ///< of each ray's keys after the second
  Tally sortedSums;  ///< of the third, against `PlainSweep`
  Tally binnedSums;  ///< at every reading, against `PlainSweep`
  Tally bothSums;    ///< of one sweep against the other, where both round the centres alike
};

/// For a small, faint and unlit stage with a ray for each pixel. Throws Error if the device fails.
IntegerChecks checkIntegers(const Stage& stage, const gl::Device& device);

/// Such a stage, with several bands and two sums.
Stage stageForIntegers(const Configuration& configuration, bool perspective);

}  // namespace sph::test
