#pragma once

#include "Readers/Column.h"

namespace sph::readers::gadget {

/// The number of particles per volume about some particles, as their positions alone give it.
struct Crowding {
  std::vector<std::uint64_t> rows;
  std::vector<double> perVolume;  ///< per area or length, if the particles lie in a plane or on a line
};

/// Reads all positions once. It has no rows if the particles are too few to tell.
Crowding measureCrowding(const Column& positions, std::uint64_t count);

/// The volume of a ball of radius 1.
double unitBall(int dimensions);

}  // namespace sph::readers::gadget
