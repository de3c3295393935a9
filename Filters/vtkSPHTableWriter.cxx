#include "Filters/vtkSPHTableWriter.h"

#include <vtkDataArray.h>
#include <vtkDataSetAttributes.h>
#include <vtkObjectFactory.h>
#include <vtkTable.h>

#include "Core/Analysis/Measurement.h"
#include "Input/Hints.h"

vtkStandardNewMacro(vtkSPHTableWriter);

void vtkSPHTableWriter::WriteData() {
  vtkTable* table = vtkTable::SafeDownCast(this->GetInput());
  if (!table) {
    this->Superclass::WriteData();
    return;
  }
  const sph::UnitTable units = sph::statedUnitsOf(table);
  const vtkSmartPointer<vtkDataSetAttributes> plain = table->GetRowData();
  vtkNew<vtkDataSetAttributes> headed;
  for (int index = 0; index < plain->GetNumberOfArrays(); ++index) {
    vtkDataArray* column = plain->GetArray(index);
    const std::optional<sph::Unit> unit =
        column && column->GetName() ? units.of(column->GetName()) : std::nullopt;
    const std::string label = unit ? units.label(*unit) : "";
    if (label.empty()) {
      headed->AddArray(plain->GetAbstractArray(index));
      continue;
    }
    for (int component = 0, count = column->GetNumberOfComponents(); component < count; ++component) {
      const auto part = vtk::TakeSmartPointer(vtkDataArray::CreateDataArray(column->GetDataType()));
      part->SetName(sph::headingOf(column->GetName(), component, count, label).c_str());
      part->SetNumberOfTuples(column->GetNumberOfTuples());
      part->CopyComponent(0, column, component);
      headed->AddArray(part);
    }
  }
  // The superclass reads nothing but its input.
  table->SetRowData(headed);
  this->Superclass::WriteData();
  table->SetRowData(plain);
}
