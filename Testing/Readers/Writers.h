#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <vector>

#include "Testing/Support/Folder.h"

// Writes each format from its description, with none of the readers' code.
namespace sph::readers::test {

/// The values of the particle that has number `i` in its snapshot, counting through all types.
inline double position(std::size_t i, std::size_t axis) {
  return static_cast<double>((i * (7 + 4 * axis) + axis) % 64) / 8;
}
inline double velocity(std::size_t i, std::size_t axis) {
  return -1 - position(i, axis);
}
inline double mass(std::size_t i) {
  return 1 + static_cast<double>(i % 4) / 4;
}
inline double smoothingLength(std::size_t i) {
  return 0.5 + static_cast<double>(i % 8) / 16;
}
inline double density(std::size_t i) {
  return mass(i) * 2 / (smoothingLength(i) * smoothingLength(i) * smoothingLength(i));
}
inline double energy(std::size_t i) {
  return 100 + static_cast<double>(i % 1000);
}
constexpr double boxSize = 8;
constexpr double tableMass = 0.75;

using sph::test::Folder;

/// Gas, then dark matter with its mass in the header, then stars.
struct GadgetFile {
  int format = 2;
  bool bigEndian = false;
  bool doublePositions = false;
  bool doubleValues = false;  ///< also makes IDs 64 bits wide
  bool gadget4Header = false;
  bool gasMassInHeader = false;
  bool initialConditions = false;
  bool lengthsForAll = false;
  std::size_t abundances = 0;  ///< blocks between RHO and HSML
  std::size_t metals = 0;      ///< components of a block for gas and stars
  bool info = false;           ///< describes that block
  std::uint32_t gas = 10, dark = 3, stars = 2;
  std::uint32_t files = 1, part = 0;  ///< all parts have the same counts
  double time = 1.5;
  double box = boxSize;
  enum Code {
    Gadget,
    Gizmo,
    Arepo
  } code = Gadget;           ///< GIZMO adds two blocks, and AREPO has volumes for HSML
  bool flagsCooling = true;  ///< where there are abundances
  double (*storedDensity)(std::size_t) = density;

  std::string bytes() const;
};

struct PhantomFile {
  bool small = false;
  bool bigEndian = false;
  bool magnetic = false;
  bool refined = false;  ///< particle i is on level 1 + i % 3
  bool mixed = false;    ///< every third particle is dust, and every fifth is dead
  bool periodic = true;
  std::uint32_t particles = 10, sinks = 0, ranks = 1;  ///< particles for each rank

  static constexpr double time = 2.5, hfact = 1.25, gasMass = 0.5, dustMass = 0.125;
  std::string bytes() const;
};

struct TipsyFile {
  enum Form { Standard, Native, NativeUnpadded, DoublePositions, DoublePositionsAndVelocities, Text };
  Form form = Standard;
  bool softeningInSlot = false;
  double constantDensity = -1;  ///< unless negative
  std::uint32_t gas = 10, dark = 3, stars = 2;

  static constexpr double time = 3.5, softening = 0.015625;
  std::string bytes() const;
  /// A side file in the same form. With `integers` it holds i + 1, else `velocity` or twice
  /// `smoothingLength`. Vectors go axis by axis unless `packed`.
  std::string sideFile(std::size_t components = 1, bool integers = false, bool packed = false) const;
};

}  // namespace sph::readers::test
