#pragma once

#include <vtkDoubleArray.h>

#include "Core/Analysis/Summing.h"
#include "Core/Resample/PointLattice.h"
#include "Input/PointValues.h"

class vtkInformationVector;
class vtkPointData;

namespace sph {

using Fields = std::vector<vtkSmartPointer<vtkDoubleArray>>;

/// Sums the fields of a data set's arrays at any places, all in one pass. All ranks make the same calls, and
/// get the whole result. Any call may throw Error.
class FieldSampler {
public:
  /// `source` was made from `data`, and must outlive this. For `names`, see
  /// `PointValues`.
  FieldSampler(vtkDataObject* data, const ParticleSource& source, const std::vector<std::string>& names,
               Progress progress);

  const ParticleSource& source() const { return source_; }
  const std::vector<PointValues::Array>& arrays() const { return values_.arrays(); }
  const Summing& summing() const { return summing_; }

  /// Normalised as the settings say.
  Fields at(const Places& places, std::size_t slots) const;
  /// Normalised wherever a particle reaches, as the last part of the progress.
  Fields averagesAt(const Places& places, std::size_t slots, double progressSoFar) const;
  /// Makes the first output the piece of an image that this rank is asked for.
  void fillImage(const PointLattice& lattice, vtkInformationVector* outputs) const;

  /// The density becomes the active scalars, and the first vector the active vectors.
  void addTo(vtkPointData* data, const Fields& fields) const;

private:
  /// With a `leastWeight` they are normalised, and 0 up to that weight.
  Fields sum(const Summing& summing, const Places& places, std::size_t slots,
             std::optional<double> leastWeight) const;

  const ParticleSource& source_;
  PointValues values_;
  Sampler sampler_;
  Summing summing_;
};

/// Throws Error unless each count of the setting Resolution is 1 or more, and all are within the limit.
void checkResolution(const std::vector<int>& counts);

}  // namespace sph
