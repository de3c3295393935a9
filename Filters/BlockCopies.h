#pragma once

#include <vtkCompositeDataSet.h>
#include <vtkPointData.h>
#include <vtkPointSet.h>

#include "Input/Arrays.h"
#include "Input/ParticleSource.h"

namespace sph {

/// Shares the arrays but no block, so that new arrays do not reach the input.
void copyBlocks(vtkDataObject* input, vtkDataObject* output);

/// Gives a copy of a source's input an array for each particle.
class ParticleOutput {
public:
  /// `particles` is the number that this rank took from `source`. All ranks make it together.
  ParticleOutput(vtkDataObject* input, const ParticleSource& source, std::size_t particles,
                 vtkDataObject* output);

  /// `valueOf` takes the number of a particle. The points that were skipped get `otherwise`.
  template <typename ValueOf, typename Value>
  void add(const char* name, const ValueOf& valueOf, Value otherwise) const {
    std::size_t particle = 0;
    vtkIdType first = 0;
    for (vtkPointSet* block : blocks_) {
      const vtkIdType count = block->GetNumberOfPoints();
      Value* values = addEmptyArray<Value>(block->GetPointData(), name, count);
      std::fill_n(values, count, otherwise);
      for (; particle < particles_ && pointOf(particle) < first + count; ++particle) {
        values[pointOf(particle) - first] = valueOf(particle);
      }
      first += count;
    }
  }
  template <typename Value>
  void add(const char* name, const std::vector<Value>& values, Value otherwise) const {
    add(
        name, [&](std::size_t particle) { return values[particle]; }, otherwise);
  }

  const std::vector<vtkPointSet*>& blocks() const { return blocks_; }

private:
  vtkIdType pointOf(std::size_t particle) const {
    return points_.empty() ? static_cast<vtkIdType>(particle) : static_cast<vtkIdType>(points_[particle]);
  }

  std::size_t particles_;
  std::vector<vtkPointSet*> blocks_;
  std::vector<double> points_;  ///< of the particles; empty if none was skipped
};

}  // namespace sph
