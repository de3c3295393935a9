#pragma once

#include "Input/ParticleSource.h"

namespace sph {

/// Any number of arrays of the particles, which are read where they lie.
class PointValues {
public:
  struct Array {
    std::string name;
    int components = 1;
    vtkDataArray* example = nullptr;  ///< with the names of the components, if this rank has one
    bool isDensity = false;           ///< the one in use, which may be derived
    std::size_t gaps = 0;             ///< particles that lack it, or whose value is not finite
  };

  /// `particles` are those that `source` took from `data`, and `FieldArrays::numbered`. Without `names` it
  /// takes every floating-point array and the density. All ranks make it together. Throws Error for an
  /// unknown name.
  PointValues(vtkDataObject* data, const ParticleSource& source, const Particles& particles,
              std::vector<std::string> names);

  const std::vector<Array>& arrays() const { return arrays_; }
  /// Writes the components of one array. In a gap they are 0, and it returns false.
  bool read(const Particle& particle, std::size_t array, double* values) const;

private:
  struct Block {
    vtkIdType first;
    std::vector<std::vector<Column>> columns;  ///< for each array, and empty if it lacks that
  };

  void add(const std::string& name, const std::vector<DataBlock>& data, const ParticleSource& source);

  std::vector<Array> arrays_;
  std::vector<Block> blocks_;
};

}  // namespace sph
