#pragma once

#include "Input/DataBlock.h"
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
  };

  /// `source` was made from `data`. Without `names` it takes every floating-point array and the density. All
  /// ranks make it together. Throws Error for an unknown name.
  PointValues(vtkDataObject* data, const ParticleSource& source, std::vector<std::string> names);

  const std::vector<Array>& arrays() const { return arrays_; }
  /// Those of the source, with the arrays as their attributes.
  const ParticleSet& particles() const { return particles_; }

private:
  void add(const std::string& name, const std::vector<DataBlock>& data, const ParticleSource& source,
           std::vector<ParticleBlock>& blocks);

  std::vector<Array> arrays_;
  ParticleSet particles_;
};

}  // namespace sph
