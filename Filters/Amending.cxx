#include "Filters/Amending.h"

#include <vtkCellData.h>
#include <vtkPoints.h>

#include "Filters/BlockCopies.h"
#include "Input/DataBlock.h"
#include "Input/Provenance.h"

namespace sph {
namespace {

vtkSmartPointer<vtkDataArray> handedOver(NewArray& array) {
  auto values = vtk::TakeSmartPointer(vtkDataArray::CreateDataArray(array.isSingle ? VTK_FLOAT : VTK_DOUBLE));
  values->SetName(array.name.empty() ? "Points" : array.name.c_str());
  values->SetNumberOfComponents(array.components);
  values->SetVoidArray(array.bytes.release(), static_cast<vtkIdType>(array.rows) * array.components, 0,
                       vtkAbstractArray::VTK_DATA_ARRAY_FREE);
  return values;
}

void annotate(vtkDataObject* data, const Amendment& amendment) {
  addHints(data, amendment.hints);
  addUnits(data, amendment.units);
}

}  // namespace

HostData hostDataOf(const Stage& stage, const Settings& settings, const Ranks& ranks) {
  return {arraysOf(stage, ranks), [stage, &settings, ranks] {
            return std::make_shared<const ParticleSource>(stage, settings, FieldArrays(), ranks);
          }};
}

void amendBlock(vtkPointSet* block, unsigned id, Amendment& amendment) {
  for (NewArray& array : amendment.arrays) {
    if (array.block != id) {
      continue;
    }
    const vtkSmartPointer<vtkDataArray> values = handedOver(array);
    if (array.name.empty()) {
      vtkNew<vtkPoints> points;
      points->SetData(values);
      block->SetPoints(points);
      continue;
    }
    if (vtkDataArray* old = block->GetPointData()->GetArray(values->GetName());
        old && old->GetNumberOfComponents() == array.components) {
      values->CopyComponentNames(old);
    }
    block->GetCellData()->RemoveArray(values->GetName());
    block->GetPointData()->AddArray(values);
  }
  annotate(block, amendment);
}

void amend(vtkDataObject* input, Amendment& amendment, vtkDataObject* output) {
  copyBlocks(input, output);
  for (const DataBlock& block : blocksOf(output)) {
    amendBlock(block.points(), block.id(), amendment);
  }
  annotate(output, amendment);
}

}  // namespace sph
