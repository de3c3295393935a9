#pragma once

#include <memory>

#include "Filters/vtkSPHFilter.h"

/// The particles at any time between two steps of the input, as polydata in the input's blocks: see
/// sph::InBetween. It keeps both steps, so a film reads each once.
class VTKSPHVOLUME_EXPORT vtkSPHInBetween : public vtkSPHFilter {
public:
  static vtkSPHInBetween* New();
  vtkTypeMacro(vtkSPHInBetween, vtkSPHFilter);

  ///@{
  /// As Plugin/SPHInBetween.xml describes them.
  vtkSetMacro(FramesBetween, int);
  vtkSetStdStringFromCharMacro(VelocityArray);
  vtkSetStdStringFromCharMacro(IDArray);
  ///@}

protected:
  vtkSPHInBetween();
  ~vtkSPHInBetween() override;
  int RequestDataObject(vtkInformation*, vtkInformationVector** inputs,
                        vtkInformationVector* outputs) override;
  int RequestInformation(vtkInformation*, vtkInformationVector** inputs,
                         vtkInformationVector* outputs) override;
  int RequestUpdateExtent(vtkInformation* request, vtkInformationVector** inputs,
                          vtkInformationVector* outputs) override;
  int RequestData(vtkInformation* request, vtkInformationVector** inputs,
                  vtkInformationVector* outputs) override;
  void Check() const override;
  void Execute(vtkInformationVector** inputs, vtkInformationVector* outputs,
               const sph::Ranks& ranks) override;

private:
  int FramesBetween{};
  std::string VelocityArray;
  std::string IDArray;

  struct vtkInternals;
  std::unique_ptr<vtkInternals> Internals;
};
