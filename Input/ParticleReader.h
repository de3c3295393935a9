#pragma once

#include <array>
#include <set>
#include <string>
#include <vector>

#include "Core/Conventions/ArrayNames.h"
#include "Core/Conventions/TimeSteps.h"
#include "Core/Particles/Validation.h"
#include "Input/ArrayBlock.h"
#include "Input/Hints.h"
#include "Input/Settings.h"

namespace sph {

/// The arrays that become `Particle::value` and `Particle::opacityValue`.
struct FieldArrays : FieldChoice {
  Place place = Place::Points;                 ///< where `value` is sought first
  const char* opacityLabel = "Opacity Array";  ///< for messages
  /// If it is set and gives any, only those particles are prepared. It is asked where they store all that
  /// they need and are not periodic, and answers only for three dimensions. See `GaugeSieve`.
  std::function<std::optional<ParticleSet>(const ParticleSet&, double supportFactor, const Ranks&)> sieve{};

  bool operator==(const FieldArrays& other) const {
    return value == other.value && component == other.component && opacity == other.opacity &&
           place == other.place;
  }
};

/// The place of one of vtkDataObject's field associations.
Place placeOf(int association);

/// Finds the arrays of each block of a data set, and makes views of them. All ranks make the same calls,
/// and learn the hints, names and warnings of all blocks.
class ParticleReader {
public:
  /// The arrays are shared, not copied.
  ParticleReader(const ArraySet& data, const Settings& settings, const FieldArrays& arrays,
                 const Ranks& ranks);
  ParticleReader(ParticleReader&&) noexcept;
  ~ParticleReader();

  /// Throws Error for an array that is named, and is in no block or does not suit.
  void requireArrays(const FieldArrays& arrays) const;
  /// The same for one array, which the setting `label` names.
  void requireArray(const std::string& label, const std::string& name) const;
  /// Takes the hints that a filter has dropped from the data upstream.
  void inherit(const FileHints& upstream);

  /// The blocks of all ranks, with their numbers of points, before any is read.
  const BlockTotals& totals() const { return totals_; }
  /// Those blocks, with this rank's points but for ghosts, which are neither drawn nor counted. Where
  /// the units are known, lengths and masses are scaled so that h and m / density fit the positions.
  std::vector<ParticleBlock> views() const;
  /// Throws Error if their memory has gone since this was made.
  void checkViews() const;

  const FileHints& hints() const { return hints_; }
  /// Whether any block says of which type its particles are.
  bool hasTypes() const { return hasTypes_; }
  bool lostItsBox() const { return lostItsBox_; }
  /// With those that the names of arrays give.
  const UnitTable& units() const { return units_; }
  /// Whether a filter has changed an array that had a unit, or the positions (`UnitTable::lengthKey`).
  bool isChanged(const std::string& name) const { return changed_.count(name) > 0; }
  /// What `views` multiplies the array `mass` by, beside the array `density`.
  double massFactor(const std::string& mass, const std::string& density) const;
  const std::vector<std::string>& warnings() const { return warnings_; }
  /// The names of the numeric arrays on points and vertex cells.
  const std::set<std::string>& arrayNames() const { return arrayNames_; }
  /// Whether a name stands for the density in use: that of its array, or `derivedDensity` unless another
  /// array has that name.
  bool isDensity(const std::string& name) const;
  /// The names of the arrays in use, for each `Quantity`.
  const std::array<std::set<std::string>, 3>& sources() const { return sources_; }

private:
  struct Block;
  void addBlock(const ArrayBlock& data, const FieldArrays& arrays);
  void addUnitsOfNames();
  void dropPlaceholders();
  void agreeOnHints(const FileHints& ofWhole);
  void agreeOnConstants();
  void agreeOnTotals();

  Settings settings_;
  Ranks ranks_;
  std::vector<Block> blocks_;
  ViewChecks checks_;
  BlockTotals totals_;
  FileHints hints_;
  bool hasTypes_ = false, lostItsBox_;
  UnitTable units_;
  UnitTable scales_;  ///< also has former units, which a changed array most likely keeps
  std::set<std::string> changed_;
  std::set<std::string> arrayNames_, constantNames_;
  std::array<std::set<std::string>, 3> sources_;
  std::string unsuitableArray_;  ///< the message
  std::vector<std::string> warnings_;
};

}  // namespace sph
