#pragma once

#include "Filters/vtkSPHFilter.h"

/// The particles with the array Temperature, in kelvin, from their internal energy: see sph::IdealGas.
class VTKSPHVOLUME_EXPORT vtkSPHTemperature : public vtkSPHFilter {
public:
  static vtkSPHTemperature* New();
  vtkTypeMacro(vtkSPHTemperature, vtkSPHFilter);

  ///@{
  /// As Plugin/SPHTemperature.xml describes them.
  vtkSetStdStringFromCharMacro(InternalEnergyArray);
  vtkSetStdStringFromCharMacro(EnergyUnit);
  vtkSetMacro(Gamma, double);
  vtkSetMacro(MolecularWeight, double);
  vtkSetMacro(HydrogenFraction, double);
  ///@}

protected:
  vtkSPHTemperature() : vtkSPHFilter("SPH Temperature", 0) {}
  void Execute(vtkInformationVector** inputs, vtkInformationVector* outputs,
               const sph::Ranks& ranks) override;

private:
  std::string InternalEnergyArray;
  std::string EnergyUnit;
  double Gamma{};
  double MolecularWeight{};
  double HydrogenFraction{};
};
