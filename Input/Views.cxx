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

/// The first number of a component, and the bytes from one to the next.
template <typename Number>
std::pair<const Number*, std::size_t> layoutOf(vtkDataArray* array, int component) {
  auto* byComponent = vtkSOADataArrayTemplate<Number>::FastDownCast(array);
  if (byComponent && ByComponent<Number>::isStillApart(*byComponent)) {
    return {byComponent->GetComponentArrayPointer(component), sizeof(Number)};
  }
  return {static_cast<Number*>(array->GetVoidPointer(0)) + component,
          array->GetNumberOfComponents() * sizeof(Number)};
}

/// Empty unless the array holds plain numbers.
template <typename Number>
std::vector<Numbers> viewsOf(vtkDataArray* original, ViewChecks* checks) {
  vtkSmartPointer<vtkDataArray> array = original;
  if (vtkSOADataArrayTemplate<Number>::FastDownCast(original)) {
    // This one shares the buffers, and keeps them if the original is interleaved later.
    array = vtk::TakeSmartPointer(original->NewInstance());
    array->ShallowCopy(original);
  } else if (!original->HasStandardMemoryLayout()) {
    return {};
  }
  const auto owner = std::make_shared<vtkSmartPointer<vtkDataArray>>(array);
  std::vector<Numbers> views;
  for (int component = 0; component < array->GetNumberOfComponents(); ++component) {
    const auto layout = layoutOf<Number>(array, component);
    views.emplace_back(layout.first, layout.second, owner);
    if (checks) {
      checks->push_back(
          [=, resized = vtkSmartPointer<vtkDataArray>(original), size = original->GetNumberOfValues()] {
            return resized->GetNumberOfValues() >= size && layoutOf<Number>(array, component) == layout;
          });
    }
  }
  return views;
}

}  // namespace

std::vector<Numbers> componentsOf(vtkDataArray* array, ViewChecks* checks) {
  std::vector<Numbers> views;
  switch (array->GetDataType()) { vtkTemplateMacro(views = viewsOf<VTK_TT>(array, checks)); }
  if (!views.empty()) {
    return views;
  }
  // Threads may not share the accessors of other arrays.
  const bool single = array->GetDataType() == VTK_FLOAT;
  const auto copy = vtk::TakeSmartPointer(vtkDataArray::CreateDataArray(single ? VTK_FLOAT : VTK_DOUBLE));
  allocate(copy, array->GetNumberOfTuples(), array->GetNumberOfComponents());
  copy->DeepCopy(array);
  return single ? viewsOf<float>(copy, nullptr) : viewsOf<double>(copy, nullptr);
}

}  // namespace sph
