#pragma once

#include "Core/Analysis/Bodies.h"
#include "Input/ParticleSource.h"

namespace sph {

/// A host's data set, and its way to complete the particles with their conventions.
struct HostData {
  ArraySet arrays;
  std::function<std::shared_ptr<const ParticleSource>()> complete;
};

/// Particles with any of their arrays. It estimates nothing that is not needed, so stars, sinks and dark
/// matter cost no search for neighbours. All ranks make the same calls, and any may throw Error.
class BodySource {
public:
  enum class Need {
    Places,     ///< a mass that is not stored is 1
    Masses,     ///< stored or estimated
    Everything  ///< as a sum needs it
  };

  BodySource(const HostData& data, const Settings& settings, Need need, const Ranks& ranks);
  /// With `Need::Places`, for particles that the settings are not meant for.
  BodySource(const ArraySet& data, const Ranks& ranks);

  const ArraySet& arrays() const { return arrays_; }
  const ParticleReader& reader() const { return source_ ? source_->reader() : *reader_; }
  /// Null unless the particles had to be completed.
  const ParticleSource* source() const { return source_.get(); }
  const Ranks& ranks() const { return ranks_; }
  std::vector<std::string> warnings() const { return source_ ? source_->warnings() : reader_->warnings(); }

  /// Masses are in the unit in which they are stored.
  const ParticleSet& particles() const { return particles_; }
  /// The same with these arrays as their attributes. An empty name gives one that all lack.
  ParticleSet with(const std::vector<std::string>& names) const;
  Identifiers identifiers(const std::string& name) const;
  /// The host's block that holds some of the particles.
  const ArrayBlock& blockOf(const ParticleBlock& block) const;

  /// The array that the setting `label` names. "Auto" finds one, and gives an empty name if there is none.
  std::string arrayFor(Quantity quantity, const std::string& label, const std::string& setting) const;
  /// The names of the arrays of floating-point numbers.
  std::vector<std::string> realArrays() const;
  bool storesMasses() const;

  const UnitTable& units() const { return source_ ? source_->units().table() : reader_->units(); }
  const std::optional<Unit>& massUnit() const { return massUnit_; }
  /// The one that the settings or the data give. It may be flat.
  const std::optional<Box>& box() const { return box_; }
  /// That box, if the settings make it periodic.
  std::optional<Box> periodicBox() const { return isPeriodic_ ? box_ : std::nullopt; }

private:
  void findBox(const Settings& settings);

  ArraySet arrays_;
  Ranks ranks_;
  std::shared_ptr<const ParticleReader> reader_;
  std::shared_ptr<const ParticleSource> source_;
  ParticleSet particles_;
  std::optional<Unit> massUnit_;
  std::optional<Box> box_;
  bool isPeriodic_;
};

/// The velocity with a usual name, for a map of it. Throws Error if particles lack one.
std::string velocityToMap(const ArraySet& data, const Ranks& ranks);

}  // namespace sph
