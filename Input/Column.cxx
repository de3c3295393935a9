#include "Input/Column.h"

#include <cmath>

namespace sph {
namespace {

template <typename Value>
double readPointer(void* data, vtkIdType index) {
  return static_cast<double>(static_cast<const Value*>(data)[index]);
}

double readAnyArray(void* data, vtkIdType index) {
  auto* array = static_cast<vtkDataArray*>(data);
  return array->GetComponent(index / array->GetNumberOfComponents(), index % array->GetNumberOfComponents());
}

}  // namespace

Column::Column(vtkDataArray* array, int component, std::shared_ptr<const std::vector<vtkIdType>> rows)
    : array_(array),
      rows_(std::move(rows)),
      read_(readAnyArray),
      data_(array),
      components_(array->GetNumberOfComponents()),
      component_(components_ == 1 ? 0 : component) {
  if (array->HasStandardMemoryLayout()) {
    switch (array->GetDataType()) {
      vtkTemplateMacro(read_ = readPointer<VTK_TT>; data_ = array->GetVoidPointer(0));
    }
  }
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
