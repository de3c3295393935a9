#pragma once

#include <vtkSMDomain.h>

#include "vtkSPHVolumeModule.h"

/// `<SPHLayoutDomain>`: accepts any value, and gives a default that suits the bounds of the input.
/// Three reals become the axis along which it is flat, or else z. Three integers become counts of points in
/// proportion to its sides.
class VTKSPHVOLUME_EXPORT vtkSMSPHLayoutDomain : public vtkSMDomain {
public:
  static vtkSMSPHLayoutDomain* New();
  vtkTypeMacro(vtkSMSPHLayoutDomain, vtkSMDomain);

  int IsInDomain(vtkSMProperty*) override { return 1; }
  int SetDefaultValues(vtkSMProperty* property, bool unchecked) override;
};
