#include "Input/Views.h"

#include <vtkDataArray.h>
#include <vtkSOADataArrayTemplate.h>
#include <vtkSmartPointer.h>

#include "Input/Arrays.h"

namespace sph {
namespace {

/// VTK interleaves such an array for good once any filter asks for its pointer, and has no call that tells.
template <typename Number>
struct ByComponent : vtkSOADataArrayTemplate<Number> {
  static bool isStillApart(const vtkSOADataArrayTemplate<Number>& array) {
    return array.*&ByComponent::StorageType == ByComponent::SOA;
  }
};

/// Empty unless the array holds plain numbers.
template <typename Number>
std::vector<Numbers> viewsOf(vtkSmartPointer<vtkDataArray> array) {
  auto* byComponent = vtkSOADataArrayTemplate<Number>::FastDownCast(array);
  if (byComponent) {
    // This one shares the buffers, and keeps them if the original is interleaved later.
    array = vtk::TakeSmartPointer<vtkDataArray>(byComponent->NewInstance());
    array->ShallowCopy(byComponent);
  } else if (!array->HasStandardMemoryLayout()) {
    return {};
  }
  const auto owner = std::make_shared<vtkSmartPointer<vtkDataArray>>(array);
  std::vector<Numbers> views;
  for (int component = 0, count = array->GetNumberOfComponents(); component < count; ++component) {
    if (byComponent && ByComponent<Number>::isStillApart(*byComponent)) {
      views.emplace_back(byComponent->GetComponentArrayPointer(component), sizeof(Number), owner);
    } else {
      views.emplace_back(static_cast<Number*>(array->GetVoidPointer(0)) + component, count * sizeof(Number),
                         owner);
    }
  }
  return views;
}

}  // namespace

std::vector<Numbers> componentsOf(vtkDataArray* array) {
  std::vector<Numbers> views;
  switch (array->GetDataType()) { vtkTemplateMacro(views = viewsOf<VTK_TT>(array)); }
  if (!views.empty()) {
    return views;
  }
  // Threads may not share the accessors of other arrays.
  const bool single = array->GetDataType() == VTK_FLOAT;
  const auto copy = vtk::TakeSmartPointer(vtkDataArray::CreateDataArray(single ? VTK_FLOAT : VTK_DOUBLE));
  allocate(copy, array->GetNumberOfTuples(), array->GetNumberOfComponents());
  copy->DeepCopy(array);
  return single ? viewsOf<float>(copy) : viewsOf<double>(copy);
}

}  // namespace sph
