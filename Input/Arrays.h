#pragma once

#include <vtkDataArray.h>
#include <vtkFieldData.h>
#include <vtkSmartPointer.h>
#include <vtkTypeTraits.h>

#include <algorithm>
#include <vector>

namespace sph {

template <typename Value>
void addArray(vtkFieldData* data, const char* name, const std::vector<Value>& values) {
  const auto array = vtk::TakeSmartPointer(vtkDataArray::CreateDataArray(vtkTypeTraits<Value>::VTK_TYPE_ID));
  array->SetName(name);
  array->SetNumberOfTuples(static_cast<vtkIdType>(values.size()));
  std::copy(values.begin(), values.end(), static_cast<Value*>(array->GetVoidPointer(0)));
  data->AddArray(array);
}

}  // namespace sph
