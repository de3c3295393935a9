#pragma once

#include "Readers/Format.h"

// What Phantom's binary and HDF5 dumps share.
namespace sph::readers {

/// A header's values by tag. Arrays repeat their tag.
class PhantomHeader {
public:
  std::map<std::string, std::vector<double>> values;

  double get(const std::string& tag, double fallback, std::size_t index = 0) const;
};

/// A part with the header's time and box.
Part phantomPart(const PhantomHeader& header);
/// For all blocks that it has by now.
void addPhantomUnits(const PhantomHeader& header, Part& part);

/// Adds a block for each type among `count` mixed particles, with the masses and densities that h implies.
void addPhantomParticles(const std::string& path, const PhantomHeader& header, std::uint64_t count,
                         Columns columns, Part& part);
void addPhantomSinks(const std::string& path, std::uint64_t count, Columns columns, Part& part);

/// Adds a block for each type among sphNG's `count` mixed particles, with their stored masses and densities.
void addSphNgParticles(const std::string& path, const PhantomHeader& header, std::uint64_t count,
                       Columns columns, Part& part);

/// Throws Error if the header counts more particles than the `stored` ones.
void checkPhantomTotal(const std::string& path, const PhantomHeader& header, std::uint64_t stored);

}  // namespace sph::readers
