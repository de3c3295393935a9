#pragma once

#include <set>

#include "Core/Platform/Bytes.h"
#include "Readers/Format.h"

namespace sph::readers {

/// "Comoving" takes the Hubble parameter out of the numbers, and "Physical" the scale factor too.
enum class UnitSystem { File, Physical, Comoving };

/// For "File", "Physical" or "Comoving". Throws Error.
UnitSystem unitSystemNamed(const std::string& name);

/// What to read.
struct Request {
  /// A type of the file, `everyType`, or `automaticType`.
  std::string type = gasType;
  std::set<std::string> skippedArrays;
  /// The shares of MPI ranks. They are consecutive, and together hold each particle once.
  std::uint32_t piece = 0;
  std::uint32_t pieceCount = 1;
  Progress progress = {};

  bool withPositions = true;
  UnitSystem units = UnitSystem::File;
  /// Of the positions and all other lengths, unless the units are the file's.
  std::string lengthUnit = "Auto";
  /// Only particles whose support reaches this box are read. It is in the unit of the positions that are
  /// returned, and may be infinite. All 0 reads everything.
  std::array<double, 6> region{};
  /// The support radius over the stored h. With 0 it is the file's, or else that of the widest kernel.
  double supportFactor = 0;

  bool hasRegion() const { return region != decltype(region){}; }
};

/// Values in memory, row after row.
struct Array {
  Number type = Number::Float64;
  std::size_t components = 1;
  Bytes bytes{};
  Labels labels = {};
};

/// What holds for all particles of a request, on every rank.
struct Description {
  Conventions conventions;
  /// The rows of a `UnitTable`.
  Notes units;
  Notes originalNames;
  /// The name of each number in the array of types.
  Notes typeNames;
  std::vector<std::string> warnings;
  /// The first rank gets all of a mesh, whatever the region.
  std::shared_ptr<const Mesh> mesh;
};

/// Every share and piece has the same arrays, of the same number types, even an empty one.
struct Particles : Description {
  std::uint64_t count = 0;
  Array positions{Number::Float32, 3};
  std::map<std::string, Array> arrays;
};

}  // namespace sph::readers
