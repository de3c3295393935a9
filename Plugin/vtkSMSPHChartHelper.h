#pragma once

#include <vtkSMProxyInitializationHelper.h>

#include "vtkSPHVolumeModule.h"

/// Lets a new chart of a measuring filter show its main results alone. ParaView would show every column on
/// one axis, on which a level of 0.3 m vanishes beside a pressure of 3,000 Pa. Beside another kind of
/// measure, it takes the right axis and dashes.
class VTKSPHVOLUME_EXPORT vtkSMSPHChartHelper : public vtkSMProxyInitializationHelper {
public:
  static vtkSMSPHChartHelper* New();
  vtkTypeMacro(vtkSMSPHChartHelper, vtkSMProxyInitializationHelper);

  void PostInitializeProxy(vtkSMProxy* chart, vtkPVXMLElement*, vtkMTimeType) override;
};
