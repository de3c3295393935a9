#pragma once

#include <vtkDoubleArray.h>

#include "Core/Analysis/SliceLattice.h"
#include "Core/Analysis/Summing.h"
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
               Progress progress, std::function<void(const std::string&)> warn);

  const ParticleSource& source() const { return source_; }
  const std::vector<PointValues::Array>& arrays() const { return values_.arrays(); }
  const PointValues& values() const { return values_; }
  const Summing& summing() const { return summing_; }

  /// Normalised as the settings say, and then the weight if they ask for it.
  Fields at(const Places& places, std::size_t slots) const;
  /// Of `particles`, which are those of `values` with other radii or masses. They are normalised wherever
  /// one reaches, as the last part of the progress.
  Fields averagesAt(const ParticleSet& particles, const Places& places, std::size_t slots,
                    double progressSoFar) const;
  /// Warns if a face of the periodic box cuts the box around some places.
  void checkWindow(const Box& places) const;
  /// Makes the first output the piece of an image that this rank is asked for.
  void fillImage(const PointLattice& lattice, vtkInformationVector* outputs) const;

  /// The density becomes the active scalars, and the first vector the active vectors.
  void addTo(vtkPointData* data, const Fields& fields) const;
  /// States the units of the fields, which are those of `at` unless they are `averages`.
  void addUnitsTo(vtkDataObject* output, bool averages = false) const;

private:
  /// With a `leastWeight` they are normalised, and 0 up to that weight.
  Fields sum(const ParticleSet& particles, const Places& places, std::size_t slots,
             std::optional<double> leastWeight, bool withWeight, const Progress& progress) const;

  const ParticleSource& source_;
  PointValues values_;
  Sampler sampler_;
  Summing summing_;
  std::function<void(const std::string&)> warn_;
};

}  // namespace sph
