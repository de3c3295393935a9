#pragma once

#include "Readers/DualSPHysics/Bi4File.h"

// What DualSPHysics's binary files and its exports share: the constants of their run.
namespace sph::readers {

/// Adds the particles of a .bi4 file, whose root item is `root`, by type and with their h and masses.
void addDualSphysicsParticles(const std::string& path, const Bi4Item& root, Block particles, Part& part);

/// The same for an export, with the constants of a .bi4 file or the Run.out of its run.
void addDualSphysicsExport(const std::string& path, Block particles, Part& part);

/// Adds the corners of a body's surface.
void addDualSphysicsMesh(const std::string& path, Block corners, Part& part);

/// What holds for all particles of a run. A number is 0 where it differs between zones or phases.
struct RunConstants {
  static constexpr double supportFactor = 2;

  std::string kernel;
  int dimensions = 3;
  /// The rows of a `UnitTable`, for the export's own names of arrays.
  Notes units;
  double smoothingLength = 0, mass = 0;
  /// With several phases, a particle's mass is this volume times the nearest of those densities.
  double volume = 0;
  std::vector<double> restDensities{};
};

/// For an export with these point arrays that another reader has opened. None unless they are DualSPHysics's,
/// and a .bi4 file or the log of the run lies beside it.
std::optional<RunConstants> runBeside(const std::string& path, const std::vector<std::string>& arrays);

/// The time of the .bi4 file that has an export's number, or NaN.
double timeOfDualSphysicsExport(const std::string& path);

}  // namespace sph::readers
