#pragma once

#include "Filters/vtkSPHArraysFilter.h"

/// The mass and the means of arrays in bins: see sph::profileOf. One binning gives a table, and two give an
/// image whose cells are the bins, with logarithms to the base 10 as the coordinates of a logarithmic side.
class VTKSPHVOLUME_EXPORT vtkSPHProfile : public vtkSPHArraysFilter {
public:
  static vtkSPHProfile* New();
  vtkTypeMacro(vtkSPHProfile, vtkSPHArraysFilter);

  ///@{
  /// As Plugin/SPHProfile.xml describes them.
  vtkSetStdStringFromCharMacro(BinBy);
  vtkSetVector2Macro(Range, double);
  vtkSetMacro(Bins, int);
  vtkSetMacro(Logarithmic, bool);
  vtkSetStdStringFromCharMacro(SecondBinBy);
  vtkSetVector2Macro(SecondRange, double);
  vtkSetMacro(SecondBins, int);
  vtkSetMacro(SecondLogarithmic, bool);
  vtkSetStdStringFromCharMacro(VelocityArray);
  ///@}

protected:
  vtkSPHProfile() : vtkSPHArraysFilter("SPH Profile", "vtkDataObject") {}
  int RequestDataObject(vtkInformation*, vtkInformationVector**, vtkInformationVector* outputs) override;
  int RequestInformation(vtkInformation*, vtkInformationVector**, vtkInformationVector* outputs) override;
  const char* MemoryRemedy() const override { return "Lower Bins"; }
  void Execute(vtkInformationVector**, vtkInformationVector* outputs, const sph::Ranks& ranks) override;

private:
  bool IsMap() const { return this->SecondBinBy != "None"; }

  std::string BinBy;
  double Range[2]{};
  int Bins{};
  bool Logarithmic{};
  std::string SecondBinBy;
  double SecondRange[2]{};
  int SecondBins{};
  bool SecondLogarithmic{};
  std::string VelocityArray;
};
