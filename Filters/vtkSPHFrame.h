#pragma once

#include "Filters/vtkSPHFilter.h"

/// The particles in a frame of reference that is found anew at each time step: see sph::findFrame. Input 1
/// may hold the particles that define the frame, and input 2 the sinks.
class VTKSPHVOLUME_EXPORT vtkSPHFrame : public vtkSPHFilter {
public:
  static vtkSPHFrame* New();
  vtkTypeMacro(vtkSPHFrame, vtkSPHFilter);

  ///@{
  /// As Plugin/SPHFrame.xml describes them.
  vtkSetStdStringFromCharMacro(Origin);
  vtkSetStdStringFromCharMacro(Orientation);
  vtkSetMacro(Radius, double);
  vtkSetVector3Macro(Point, double);
  vtkSetMacro(ParticleID, vtkIdType);
  vtkSetStdStringFromCharMacro(VelocityArray);
  vtkSetStdStringFromCharMacro(IDArray);
  ///@}

protected:
  vtkSPHFrame() : vtkSPHFilter("SPH Frame", 0) { this->SetNumberOfInputPorts(3); }
  int FillInputPortInformation(int port, vtkInformation* information) override;
  void Execute(vtkInformationVector** inputs, vtkInformationVector* outputs,
               const sph::Ranks& ranks) override;

private:
  std::string Origin;
  std::string Orientation;
  double Radius{};
  double Point[3]{};
  vtkIdType ParticleID{};
  std::string VelocityArray;
  std::string IDArray;
};
