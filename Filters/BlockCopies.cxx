#include "Filters/BlockCopies.h"

#include <vtkCompositeDataIterator.h>

namespace sph {

void copyBlocks(vtkDataObject* input, vtkDataObject* output) {
  auto* from = vtkCompositeDataSet::SafeDownCast(input);
  auto* to = vtkCompositeDataSet::SafeDownCast(output);
  if (!from || !to) {
    output->ShallowCopy(input);
    return;
  }
  to->CopyStructure(from);
  to->GetFieldData()->ShallowCopy(from->GetFieldData());
  const auto block = vtk::TakeSmartPointer(from->NewIterator());
  for (block->InitTraversal(); !block->IsDoneWithTraversal(); block->GoToNextItem()) {
    const auto copy = vtk::TakeSmartPointer(block->GetCurrentDataObject()->NewInstance());
    copy->ShallowCopy(block->GetCurrentDataObject());
    to->SetDataSet(block, copy);
  }
}

ParticleOutput::ParticleOutput(vtkDataObject* input, const ParticleSource& source, std::size_t particles,
                               vtkDataObject* output)
    : particles_(particles) {
  copyBlocks(input, output);
  blocks_ = vtkCompositeDataSet::GetDataSets<vtkPointSet>(output);
  std::size_t points = 0;
  for (vtkPointSet* block : blocks_) {
    points += block->GetNumberOfPoints();
  }
  if (source.ranks().any(particles < points)) {
    points_ = source.pointNumbers();
  }
}

}  // namespace sph
