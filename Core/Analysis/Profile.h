#pragma once

#include "Core/Analysis/Bodies.h"
#include "Core/Trace/Frame.h"
#include "Core/Units/UnitTable.h"

namespace sph {

inline constexpr int mostBins = 1 << 22;

/// Bins of equal width, in a quantity or in its logarithm. The last one includes its upper edge.
struct Binning {
  /// "Radius", "Cylindrical Radius" (around z), "Height" (z), or an attribute. A vector gives its magnitude.
  std::string by;
  std::array<double, 2> range{};  ///< all 0 takes that of the particles
  int bins = 1;
  bool logarithmic = false;

  /// Whether it needs no attribute.
  bool isOfPlace() const;
  /// The place so many bins from the start.
  double edge(double index) const;
  /// The range as the side of a map, which for logarithmic bins is in log10.
  std::array<double, 2> sides() const {
    return logarithmic ? std::array{std::log10(range[0]), std::log10(range[1])} : range;
  }
};

struct ProfileRequest {
  Binning first;
  std::optional<Binning> second;
  std::vector<std::string> attributes;  ///< the names of the particles' attributes, in their order
  std::vector<std::string> averaged;    ///< those of them that get a mean
  std::string velocity;                 ///< the one that is split into radial and rotating parts, if any
  std::optional<Box> periodicBox;       ///< each particle then counts where it is nearest to the origin
  int dimensions = 0;                   ///< 0 takes 2 if the particles all share one coordinate, and else 3
  UnitTable units;                      ///< of the particles
  std::optional<Unit> massUnit;
  Progress progress;
};

struct ProfileColumn {
  std::string name;
  int components = 1;
  std::vector<double> values;  ///< bin by bin, with the first binning the fastest
};

struct ProfileTable {
  Binning first;  ///< with the range that was used
  std::optional<Binning> second;
  /// Bin, Particles, Mass, what the kind of binning adds, and the means, which are NaN in an empty bin. Two
  /// binnings give no Bin, and add nothing.
  std::vector<ProfileColumn> columns;
  UnitTable units;  ///< of the columns, of "Bin" and of "SecondBin"
};

/// All ranks call it together, and get the whole. Throws Error for a binning that is impossible or too large.
ProfileTable profileOf(const ParticleSet& particles, const ProfileRequest& request, const Ranks& ranks);

}  // namespace sph
