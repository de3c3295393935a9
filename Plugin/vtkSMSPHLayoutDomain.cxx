#include "Plugin/vtkSMSPHLayoutDomain.h"

#include <vtkObjectFactory.h>
#include <vtkPVDataInformation.h>
#include <vtkSMProperty.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMProxy.h>

#include "Input/Checks.h"

vtkStandardNewMacro(vtkSMSPHLayoutDomain);

int vtkSMSPHLayoutDomain::SetDefaultValues(vtkSMProperty* property, bool unchecked) {
  sph::Bounds bounds{};
  if (vtkPVDataInformation* data = this->GetInputDataInformation("Input")) {
    data->GetBounds(bounds.data());
  }
  const sph::Box box = sph::boxOf(bounds);
  const double longest = box.size()[box.longestAxis()];
  const sph::Vector shares =
      !box.empty() && std::isnormal(longest) ? (1 / longest) * box.size() : sph::Vector{1, 1, 1};
  const auto isFlat = [&](int axis) { return shares[axis] < 1e-6; };
  const bool isPlane = int{isFlat(0)} + int{isFlat(1)} + int{isFlat(2)} == 1;

  vtkSMPropertyHelper values(property);
  values.SetUseUnchecked(unchecked);
  std::array<int, 3> numbers{};
  for (int axis = 0; axis < 3; ++axis) {
    // The supports reach beyond the bounds, so even a thin side needs some points.
    const int points = std::max(16, static_cast<int>(std::lround((isPlane ? 512 : 128) * shares[axis])));
    const bool isNormal = isPlane ? isFlat(axis) : axis == 2;
    numbers[axis] = !property->IsA("vtkSMIntVectorProperty") ? int{isNormal}
                    : isPlane && isNormal                    ? 1
                                                             : points;
  }
  for (unsigned axis = 0; axis < 3; ++axis) {
    values.Set(axis, numbers[axis]);
  }
  // A grid keeps the proportions for which its resolution was proposed.
  if (vtkSMProperty* proportions = property->GetParent()->GetProperty("Proportions")) {
    vtkSMPropertyHelper kept(proportions);
    kept.SetUseUnchecked(unchecked);
    kept.Set(std::array{shares.x, shares.y, shares.z}.data(), 3);
  }
  return 1;
}
