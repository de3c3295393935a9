#pragma once

#include "Filters/vtkSPHResampler.h"

/// The data set at input port 1, with the fields at its points. More than 2^26 points are an error.
class VTKSPHVOLUME_EXPORT vtkSPHProbe : public vtkSPHResampler {
public:
  static vtkSPHProbe* New();
  vtkTypeMacro(vtkSPHProbe, vtkSPHResampler);

protected:
  vtkSPHProbe() : vtkSPHResampler("SPH Probe", 1) { this->SetNumberOfInputPorts(2); }
  int FillInputPortInformation(int port, vtkInformation* information) override;
  int RequestDataObject(vtkInformation* request, vtkInformationVector** inputs,
                        vtkInformationVector* outputs) override;
  int RequestInformation(vtkInformation*, vtkInformationVector** inputs,
                         vtkInformationVector* outputs) override;
  void Check() const override;
  const char* MemoryRemedy() const override { return "Probe fewer points or arrays"; }
  void Resample(const sph::FieldSampler& fields, vtkInformationVector* outputs) override;

private:
  bool HasDestination = false;
};
