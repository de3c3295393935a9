#pragma once

#include <array>
#include <string>

#include "Filters/vtkSPHFilter.h"

/// The field's integral along any direction, as an image whose cell array Projection is the mean over each
/// cell.
class VTKSPHVOLUME_EXPORT vtkSPHProjection : public vtkSPHFilter {
public:
  static vtkSPHProjection* New();
  vtkTypeMacro(vtkSPHProjection, vtkSPHFilter);

  /// "X", "Y", "Z" or "Normal". Another name is an error.
  vtkSetStdStringFromCharMacro(Axis);
  /// With the axis "Normal": the direction of the integral, and that of the image's columns, which 0 chooses.
  vtkSetVector3Macro(Normal, double);
  vtkSetVector3Macro(Up, double);
  /// "None", or the array by which the field is averaged.
  vtkSetStdStringFromCharMacro(WeightArray);
  /// The cells along the other two axes, each from 1 to 8,192. Another number is an error.
  vtkSetVector2Macro(Resolution, int);
  /// The box that is projected. All 0 takes the periodic box, or else that of all supports.
  vtkSetVector6Macro(Bounds, double);

protected:
  vtkSPHProjection() : vtkSPHFilter("SPH Projection", "vtkImageData") {}
  int RequestDataObject(vtkInformation*, vtkInformationVector**, vtkInformationVector* outputs) override;
  int RequestInformation(vtkInformation*, vtkInformationVector**, vtkInformationVector* outputs) override;
  sph::FieldArrays ArraysToRead(vtkDataObject* input, const sph::Ranks& ranks) override;
  const char* MemoryRemedy() const override { return "Lower Resolution"; }
  void Compute(vtkDataObject*, const sph::ParticleSource& source, vtkInformationVector* outputs) override;

private:
  /// Which of the image's axes run along the map's rows, along its columns and along the rays.
  std::array<int, 3> ImageAxes() const;
  bool IsWeighted() const { return !this->WeightArray.empty() && this->WeightArray != "None"; }
  /// By the one in use, which no array needs to hold.
  bool IsWeightedByDensity(vtkDataObject* input, const sph::Ranks& ranks) const;

  std::string Axis;
  double Normal[3]{};
  double Up[3]{};
  std::string WeightArray;
  int Resolution[2]{};
  double Bounds[6]{};
};
