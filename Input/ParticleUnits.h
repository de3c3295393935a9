#pragma once

#include <optional>
#include <string>

#include "Core/Units/UnitTable.h"

namespace sph {

class ParticleReader;

/// The units of particles and of their sums. Each is none where the data state none, or a filter has changed
/// the values. An empty name stands for the density in use.
///
///     const auto [unit, factor] = source.units().convert(source.units().column(), "g/cm^2", "the column");
class ParticleUnits {
public:
  struct Conversion {
    std::optional<Unit> unit;
    double factor = 1;  ///< turns the numbers into that unit
  };

  /// `field` names the array of the field.
  ParticleUnits(const ParticleReader& reader, int dimensions, std::string field, bool normalised);

  /// For labels and customary units, and for an output to start from. It has a row for a derived density.
  const UnitTable& table() const { return table_; }
  /// Of the positions, and of `Particle::radius`.
  std::optional<Unit> length() const { return table_.length(); }
  /// Of `Particle::mass`. In mixed units that is not the stored mass, but `massFactor` times it.
  const std::optional<Unit>& mass() const { return mass_; }
  double massFactor() const { return massFactor_; }
  /// Of an array, and so of its means and its normalised field.
  std::optional<Unit> of(const std::string& array) const;
  /// Of the field of an array that is not normalised, which also depends on m / density.
  std::optional<Unit> summed(const std::string& array) const;
  /// Of the chosen field, and of its integral along a line.
  std::optional<Unit> field() const { return normalised_ ? of(field_) : summed(field_); }
  std::optional<Unit> column() const;

  /// To the unit that a user `asked` for. An empty text changes nothing. Throws Error if it cannot be met,
  /// and calls the values `what` then.
  Conversion convert(const std::optional<Unit>& from, const std::string& asked,
                     const std::string& what) const;

private:
  UnitTable table_;
  std::string field_;
  bool normalised_;
  std::optional<Unit> mass_, density_;
  double massFactor_ = 1;
  bool weightIsVolume_ = true;
};

}  // namespace sph
