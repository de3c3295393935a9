#pragma once

#include <vtkDataArray.h>
#include <vtkFieldData.h>
#include <vtkSmartPointer.h>
#include <vtkTypeTraits.h>

#include <algorithm>
#include <vector>

#include "Core/Platform/Platform.h"

namespace sph {

/// Returns the new array's values, for the caller to write.
template <typename Value>
Value* addEmptyArray(vtkFieldData* data, const char* name, std::size_t count) {
  const auto array = vtk::TakeSmartPointer(vtkDataArray::CreateDataArray(vtkTypeTraits<Value>::VTK_TYPE_ID));
  array->SetName(name);
  array->SetNumberOfTuples(static_cast<vtkIdType>(count));
  data->AddArray(array);
  adviseLarge(array->GetVoidPointer(0), count * sizeof(Value));
  return static_cast<Value*>(array->GetVoidPointer(0));
}

template <typename Value>
void addArray(vtkFieldData* data, const char* name, const std::vector<Value>& values) {
  std::copy(values.begin(), values.end(), addEmptyArray<Value>(data, name, values.size()));
}

}  // namespace sph
