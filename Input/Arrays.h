#pragma once

#include <vtkDataArray.h>
#include <vtkFieldData.h>
#include <vtkSmartPointer.h>
#include <vtkTypeTraits.h>

#include <algorithm>
#include <vector>

#include "Core/Platform/Bytes.h"
#include "Input/DataBlock.h"

namespace sph {

/// Gives a plain array `tuples` without values, and returns them. Throws std::bad_alloc, where VTK may abort.
inline void* allocate(vtkDataArray* array, std::size_t tuples, int components = 1) {
  const std::size_t count = tuples * components;
  std::byte* values = Bytes(count * array->GetDataTypeSize()).release();
  array->SetNumberOfComponents(components);
  array->SetVoidArray(values, static_cast<vtkIdType>(count), 0, vtkAbstractArray::VTK_DATA_ARRAY_FREE);
  return values;
}

/// Returns the new array's values, for the caller to write.
template <typename Value>
Value* addEmptyArray(vtkFieldData* data, const char* name, std::size_t count, int components = 1) {
  const auto array = vtk::TakeSmartPointer(vtkDataArray::CreateDataArray(vtkTypeTraits<Value>::VTK_TYPE_ID));
  array->SetName(name);
  auto* values = static_cast<Value*>(allocate(array, count, components));
  data->AddArray(array);
  return values;
}

template <typename Value>
void addArray(vtkFieldData* data, const char* name, const std::vector<Value>& values) {
  std::copy(values.begin(), values.end(), addEmptyArray<Value>(data, name, values.size()));
}

}  // namespace sph
