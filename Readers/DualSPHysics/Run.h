#pragma once

#include "Readers/DualSPHysics/Bi4File.h"

// What DualSPHysics's binary files and its exports share: the constants of their run.
namespace sph::readers {

/// Adds the particles of a .bi4 file, whose root item is `root`, by type and with their h and masses.
void addDualSphysicsParticles(const std::string& path, const Bi4Item& root, Block particles, Part& part);

/// The same for an export, with the constants of a .bi4 file or the Run.out of its run.
void addDualSphysicsExport(const std::string& path, Block particles, Part& part);

/// The time of the .bi4 file that has an export's number, or NaN.
double timeOfDualSphysicsExport(const std::string& path);

}  // namespace sph::readers
