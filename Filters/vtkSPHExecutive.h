#pragma once

#include <vtkPVCompositeDataPipeline.h>

#include "vtkSPHVolumeModule.h"

/// Runs a filter even if its input has failed. VTK would skip it on that rank alone, and the other ranks
/// would wait for that one for ever.
class VTKSPHVOLUME_EXPORT vtkSPHExecutive : public vtkPVCompositeDataPipeline {
public:
  static vtkSPHExecutive* New();
  vtkTypeMacro(vtkSPHExecutive, vtkPVCompositeDataPipeline);

  /// In the last request for data.
  bool HasInputFailed() const { return this->InputFailed; }

protected:
  using vtkPVCompositeDataPipeline::ForwardUpstream;
  int ForwardUpstream(vtkInformation* request) override;

private:
  bool InputFailed = false;
};
