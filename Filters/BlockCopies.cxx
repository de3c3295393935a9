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

ParticleOutput::ParticleOutput(vtkDataObject* input, ParticleSet particles, vtkDataObject* output)
    : particles_(std::move(particles)) {
  copyBlocks(input, output);
  blocks_ = vtkCompositeDataSet::GetDataSets<vtkPointSet>(output);
  for (const DataBlock& block : blocksOf(output)) {
    byId_[block.id()] = block.points();
  }
}

}  // namespace sph
