#pragma once

#include "Core/Conventions/PreparedParticles.h"
#include "Core/Field/FieldSettings.h"
#include "Input/Lineage.h"
#include "Input/ParticleReader.h"

namespace sph {

struct SourceMemory;

/// The one way from a VTK data set to particles: it finds their arrays, and their conventions upstream.
///
///     ParticleSource source(inputOf(filter), settings, arrays, ranks);
///     Field field(source.particles(), source.fieldSettings());
class ParticleSource : public PreparedParticles {
public:
  /// Throws Error for a setting that is out of range, an array that is missing, and one-dimensional data.
  ParticleSource(const Stage& input, const Settings& settings, const FieldArrays& arrays, const Ranks& ranks,
                 Sampling sampling = Sampling::None);

  const FieldArrays& arrays() const { return arrays_; }
  const FieldSettings& fieldSettings() const { return fieldSettings_; }
  const ParticleReader& reader() const { return reader_; }
  SourceMemory& memory() const { return *memory_; }
  /// To show once. At most one of them is about skipped particles.
  std::vector<std::string> warnings() const;

  double suggestedUnitDistance() const;
  /// For `Particle::value`, or else `Particle::opacityValue`.
  Look suggestedLook(bool ofOpacityArray, BlendMode mode, double unitDistance) const;

private:
  struct Settled;
  ParticleSource(Settled settled, const Settings& settings, const FieldArrays& arrays, const Ranks& ranks,
                 Sampling sampling);

  std::shared_ptr<SourceMemory> memory_;
  ParticleReader reader_;
  FieldArrays arrays_;
  FieldSettings fieldSettings_;
};

}  // namespace sph
