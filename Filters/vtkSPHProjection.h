#pragma once

#include <string>

#include "Filters/vtkSPHFilter.h"

namespace sph {
struct ProjectionSettings;
}

/// The field's integral along any direction, as an image whose cell array Projection is the mean over each
/// cell.
class VTKSPHVOLUME_EXPORT vtkSPHProjection : public vtkSPHFilter {
public:
  static vtkSPHProjection* New();
  vtkTypeMacro(vtkSPHProjection, vtkSPHFilter);

  /// See Plugin/SPHProjection.xml. A value that is out of range is an error when the filter runs.
  vtkSetStdStringFromCharMacro(Axis);
  vtkSetVector3Macro(Normal, double);
  vtkSetVector3Macro(Up, double);
  vtkSetStdStringFromCharMacro(WeightArray);
  /// "Field", "Line Of Sight Velocity" or "Velocity Dispersion". Another name is an error.
  vtkSetStdStringFromCharMacro(Quantity);
  vtkSetVector2Macro(Resolution, int);
  vtkSetVector6Macro(Bounds, double);
  vtkSetVector3Macro(Origin, double);
  vtkSetVector3Macro(Size, double);
  vtkSetStdStringFromCharMacro(Unit);

protected:
  vtkSPHProjection() : vtkSPHFilter("SPH Projection", "vtkImageData") {}
  int RequestDataObject(vtkInformation*, vtkInformationVector**, vtkInformationVector* outputs) override;
  int RequestInformation(vtkInformation*, vtkInformationVector**, vtkInformationVector* outputs) override;
  sph::FieldArrays ArraysToRead(vtkDataObject* input, const sph::Ranks& ranks) override;
  const char* MemoryRemedy() const override { return "Lower Resolution"; }
  void Compute(vtkDataObject*, const sph::ParticleSource& source, vtkInformationVector* outputs) override;

private:
  sph::ProjectionSettings Layout() const;
  bool IsWeighted() const { return !this->WeightArray.empty() && this->WeightArray != "None"; }
  /// By the one in use, which no array needs to hold.
  bool IsWeightedByDensity(vtkDataObject* input, const sph::Ranks& ranks) const;

  std::string Axis;
  double Normal[3]{};
  double Up[3]{};
  std::string Quantity;
  std::string WeightArray;
  int Resolution[2]{};
  double Bounds[6]{};
  double Origin[3]{};
  double Size[3]{};
  std::string Unit;
};
