#pragma once

#include <cstdint>
#include <vector>

#include "Core/Field/Field.h"

namespace sph {

/// Places on a straight line.
struct Line {
  Vector origin;
  Vector direction;               ///< of length 1
  std::vector<double> distances;  ///< from the origin, ascending
};

/// A particle that the line meets, with lengths in the data's units.
struct Meeting {
  double missSquared;  ///< in support radii
  double centre;
  float radius;  ///< in length quanta
  float amplitude;
};

/// The particles of one band that may reach the line between its first place and its last.
std::vector<Meeting> meetings(const Field& field, const Band& band, const Line& line, int sum);

struct LineValues {
  std::vector<double> values;
  std::uint64_t pairs = 0;  ///< the particles met
  bool closed = true;       ///< the integers of every band ended at zero
};

/// One of the field's sums, from its quantised knots by the plain sweep.
/// Throws Error if the line is more than 2^60 length quanta long.
LineValues sweepLine(const Field& field, const Line& line, int sum = 0);

/// The same sum, by evaluating the kernel of each particle.
LineValues sumLine(const Field& field, const Line& line, int sum = 0);

}  // namespace sph
