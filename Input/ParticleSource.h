#pragma once

#include "Core/Conventions/PreparedParticles.h"
#include "Core/Field/FieldSettings.h"
#include "Input/Lineage.h"
#include "Input/ParticleReader.h"
#include "Input/ParticleUnits.h"

namespace sph {

struct SourceMemory;

/// The one way from a host's data set to particles: it finds their arrays, units and conventions.
///
///     ParticleSource source(inputOf(filter), settings, arrays, ranks);
///     Field field(source.particles(), source.fieldSettings());
class ParticleSource : public PreparedParticles {
public:
  /// Throws Error for a setting that is out of range, an array that is missing, and one-dimensional data.
  ParticleSource(const Stage& input, const Settings& settings, const FieldArrays& arrays, const Ranks& ranks,
                 Sampling sampling = Sampling::None);
  /// The same without VTK. `kept` is what other time steps have shown with these settings, and takes in this
  /// one.
  ParticleSource(const ArraySet& data, const Settings& settings, const FieldArrays& arrays,
                 const Ranks& ranks, Sampling sampling, Findings& kept, KeptSpacings& spacings);

  const FieldArrays& arrays() const { return arrays_; }
  const FieldSettings& fieldSettings() const { return fieldSettings_; }
  const ParticleReader& reader() const { return reader_; }
  const ParticleUnits& units() const { return units_; }
  /// Only of a source in a pipeline.
  SourceMemory& memory() const { return *memory_; }
  /// To show once. At most one of them is about skipped particles.
  std::vector<std::string> warnings() const;

  double suggestedUnitDistance() const;
  /// For `Particle::value`, or else `Particle::opacityValue`.
  Look suggestedLook(bool ofOpacityArray, BlendMode mode, double unitDistance) const;

private:
  /// What the data and the settings say.
  struct Settled {
    /// `find` is asked for what they leave open.
    Settled(const ArraySet& data, const Settings& settings, const FieldArrays& arrays, const Ranks& ranks,
            const std::function<Findings(ParticleReader&)>& find);

    ParticleReader reader;
    Findings findings;
    FieldSettings field;
    ValidParticles valid;
  };

  ParticleSource(Settled settled, const Settings& settings, const FieldArrays& arrays, const Ranks& ranks,
                 Sampling sampling, KeptSpacings& spacings);
  ParticleSource(const Stage& input, const Settings& settings, const FieldArrays& arrays, const Ranks& ranks,
                 Sampling sampling, const std::shared_ptr<SourceMemory>& memory);

  std::shared_ptr<SourceMemory> memory_;
  ParticleReader reader_;
  FieldArrays arrays_;
  FieldSettings fieldSettings_;
  ParticleUnits units_;
  bool missesItsBox_;
};

}  // namespace sph
