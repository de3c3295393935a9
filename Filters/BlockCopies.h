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
  /// `particles` are those of a source that was made from `input`.
  ParticleOutput(vtkDataObject* input, ParticleSet particles, vtkDataObject* output);

  /// Threads call `valueOf` with each particle's index and the particle. The points that were skipped get
  /// `otherwise`.
  template <typename ValueOf, typename Value>
  void add(const char* name, const ValueOf& valueOf, Value otherwise) const {
    std::map<vtkPointSet*, Value*> arrays;
    for (vtkPointSet* block : blocks_) {
      arrays[block] = addEmptyArray<Value>(block->GetPointData(), name, block->GetNumberOfPoints());
      std::fill_n(arrays[block], block->GetNumberOfPoints(), otherwise);
    }
    particles_.forEachOnAllThreads(Detail::All, [&](std::size_t index, const Particle& particle) {
      const auto [block, row] = particles_.locate(index);
      arrays.at(byId_.at(block.key.block))[row] = valueOf(index, particle);
    });
  }

  const std::vector<vtkPointSet*>& blocks() const { return blocks_; }

private:
  ParticleSet particles_;
  std::vector<vtkPointSet*> blocks_;  ///< also the empty ones
  std::map<unsigned, vtkPointSet*> byId_;
};

}  // namespace sph
