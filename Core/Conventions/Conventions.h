#pragma once

#include <map>

#include "Core/Conventions/Estimates.h"

namespace sph {

/// How particles as they are read become complete.
struct Conventions {
  int dimensions = 3;
  KernelChoice choice;
  std::map<BlockKey, Estimates> estimates;

  bool guessed() const;
  std::vector<std::string> warnings() const;
  /// Of the largest population that has one, or 0.
  double constant(double Estimates::*member) const;
};

/// Settles what is not given, from samples of the particles of all ranks. Each finds what one rank would.
Conventions findConventions(const Blocks& blocks, const Given& given, const Ranks& ranks);

/// Turns smoothing lengths into support radii, and fills in what is missing. A block that lacks something
/// must have estimates.
void applyConventions(const Conventions& conventions, Blocks& blocks, const Ranks& ranks);

}  // namespace sph
