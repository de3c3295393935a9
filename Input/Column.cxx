#include "Input/Column.h"

#include <cmath>

namespace sph {
namespace {

template <typename Value>
double readPointer(void* data, vtkIdType index) {
  return static_cast<double>(static_cast<const Value*>(data)[index]);
}

}  // namespace

Column::Column(vtkDataArray* array, int component, std::shared_ptr<const std::vector<vtkIdType>> rows)
    : array_(array),
      rows_(std::move(rows)),
      components_(array->GetNumberOfComponents()),
      component_(components_ == 1 ? 0 : component) {
  // Threads may not share the accessors of other arrays.
  if (!array->HasStandardMemoryLayout() || array->GetDataType() == VTK_BIT) {
    array_ = vtk::TakeSmartPointer(
        vtkDataArray::CreateDataArray(array->GetDataType() == VTK_FLOAT ? VTK_FLOAT : VTK_DOUBLE));
    array_->DeepCopy(array);
  }
  data_ = array_->GetVoidPointer(0);
  switch (array_->GetDataType()) { vtkTemplateMacro(read_ = readPointer<VTK_TT>); }
}

double Column::magnitudeAt(vtkIdType row) const {
  double sum = 0;
  for (int component = 0; component < components_; ++component) {
    const double value = read_(data_, row * components_ + component);
    sum += value * value;
  }
  return std::sqrt(sum);
}

}  // namespace sph
