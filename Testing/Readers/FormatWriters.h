#pragma once

#include <map>

#include "Testing/Readers/Hdf5Writer.h"

// More formats, written from their descriptions, with the values of Writers.h.
namespace sph::readers::test {

std::string gzipped(const std::string& bytes);
/// A zip archive, whose members are stored or deflated.
std::string zipped(const std::map<std::string, std::string>& members, bool deflated);

/// Rows of x, y, z, h, mass and density.
std::string tableRows(std::size_t count, const std::string& separator, const std::string& lineEnd = "\n");
/// Atom i has type 1 + i % 2, and scaled coordinates in a box from -8 to 8.
std::string lammpsStep(std::size_t step, std::size_t count);
/// Particle i has (i + 1) % 3 flaws.
std::string miluphcudaRows(std::size_t count);

/// Two fixed particles, a moving and a floating one, and then the fluid.
struct DualSphysicsFile {
  std::uint32_t count = 10, pieces = 1, piece = 0;  ///< all pieces have the same count
  bool doublePositions = false;
  bool bigEndian = false;
  bool longCounts = false;
  std::string caseName = "Tank";
  std::uint32_t first = 0;  ///< of the particles
  double scale = 1;         ///< of h and the fluid's mass

  static constexpr double time = 4.5, h = 0.75, fluidMass = 0.25, boundMass = 0.5;
  std::string bytes() const;
  std::string vtk() const;
  /// A triangle and a quadrilateral on the first particles, as BoundaryVTK writes them.
  std::string mesh(std::uint32_t lastCorner = 4) const;
  /// Part_Head.ibi4, with the four particles of the walls and then blocks of fluid.
  static std::string head(const std::vector<double>& fluidCounts);
  /// PartFloat.fbi4, with arrays of one body.
  static std::string bodies(const std::map<std::string, double>& arrays);
};

/// With the attributes velocity, density, and a text that is "rock" for odd particles and else "ice".
std::string bgeoBytes(std::uint32_t count);
/// The pickled members of PySPH's npz, with the array "fluid".
std::map<std::string, std::string> pySphMembers(std::uint32_t count);
Hdf5Items pySphItems(std::uint64_t count);
/// Step k has the time 0.5 + k and `count` + k particles.
Hdf5Items h5PartItems(std::uint64_t count, std::size_t steps);
/// The gas's files by name.
std::map<std::string, std::string> nChiladaFiles(std::uint32_t count);

/// A full dump without tags, of Phantom or of sphNG, or one of sphNG with tags. There the last particle is a
/// sink.
std::string oldDumpBytes(std::uint32_t count, bool ofPhantom, bool tagged);

}  // namespace sph::readers::test
