#pragma once

#include <vtkSMProperty.h>

#include "Plugin/vtkSMSPHVolumeProxy.h"

namespace sph {

/// The part of a display that is "SPH Volume", or null.
inline vtkSMSPHVolumeProxy* volumeProxyOf(vtkSMProxy* display) {
  vtkSMProperty* look = display ? display->GetProperty("SPHLook") : nullptr;
  return look ? vtkSMSPHVolumeProxy::SafeDownCast(look->GetParent()) : nullptr;
}

}  // namespace sph
