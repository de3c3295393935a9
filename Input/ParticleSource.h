#pragma once

#include <string>
#include <vector>

#include "Core/Conventions/Conventions.h"
#include "Core/Conventions/Dimensions.h"
#include "Core/Conventions/Look.h"
#include "Core/Field/FieldSettings.h"
#include "Input/Lineage.h"
#include "Input/ParticleReader.h"

namespace sph {

/// Whether `ParticleSource::sample` and `filling` are wanted. Looks, measured errors and normalised sums need
/// them.
enum class Sampling { None, Drawn };

/// The one way from a VTK data set to what a `Field` is made of: arrays, conventions and validation.
/// All ranks make it and call `take` together. But for the particles taken, all that it tells is of the
/// whole.
///
///     ParticleSource source(inputOf(filter), settings, {"Temperature"}, ranks);
///     Field field(source.take(), source.fieldSettings());
class ParticleSource {
public:
  /// Throws Error for a setting that is out of range, an array that is missing, and one-dimensional data.
  ParticleSource(const Stage& input, const Settings& settings, const FieldArrays& arrays, const Ranks& ranks,
                 Sampling sampling = Sampling::None);

  /// This rank's complete, valid particles. No copy is kept: a second call reads the data again.
  Particles take();
  /// The point of each of those, counted through all blocks.
  std::vector<double> pointNumbers() const;

  const Ranks& ranks() const { return ranks_; }
  const FieldArrays& arrays() const { return arrays_; }
  const FieldSettings& fieldSettings() const { return fieldSettings_; }
  const Conventions& conventions() const { return conventions_; }
  const ParticleReader& reader() const { return reader_; }
  int dimensions() const { return conventions_.dimensions; }
  /// That of a two-dimensional run. The particles lie exactly in it.
  const std::optional<Plane>& plane() const { return plane_; }
  const Skipped& skipped() const { return skipped_; }
  std::size_t size() const { return skipped_.total - skipped_.count(); }
  /// Of all the supports.
  const Box& bounds() const { return bounds_; }
  /// Some particles, as if drawn at random.
  const Particles& sample() const { return sample_; }
  /// See `measureFilling`.
  double filling() const { return filling_; }
  /// What the least weight of a normalised field is relative to: `filling` where that shows a difference of
  /// units, and else 1, also for sparse particles.
  double weightScale() const { return filling_ < 0.05 || filling_ > 20 ? filling_ : 1; }
  /// To show once. At most one of them is about skipped particles.
  std::vector<std::string> warnings() const;

  double suggestedUnitDistance() const;
  /// For `Particle::value`, or else `Particle::opacityValue`.
  Look suggestedLook(bool ofOpacityArray, BlendMode mode, double unitDistance) const;

private:
  void settleDimensions(const Shape& shape, bool given);
  Particles completed(Blocks blocks, Skipped& skipped) const;
  void survey();
  void drawSample();

  Ranks ranks_;
  ParticleReader reader_;
  FieldArrays arrays_;
  FieldSettings fieldSettings_;
  Conventions conventions_;
  std::optional<Plane> plane_;
  std::vector<std::string> dataWarnings_;
  Skipped skipped_;
  Particles particles_;
  bool taken_ = false;
  Particles sample_;
  Box bounds_;
  Range values_, opacityValues_;
  double filling_ = 1;
};

}  // namespace sph
