#pragma once

#include "Filters/vtkSPHResampler.h"

namespace sph {
struct SliceRequest;
}

/// The fields on a rectangle of any tilt, as the points of an oriented image.
class VTKSPHVOLUME_EXPORT vtkSPHSlice : public vtkSPHResampler {
public:
  static vtkSPHSlice* New();
  vtkTypeMacro(vtkSPHSlice, vtkSPHResampler);

  /// The middle of the rectangle. That of a two-dimensional run always lies in its plane.
  vtkSetVector3Macro(Origin, double);
  vtkSetVector3Macro(Normal, double);
  /// The direction of its columns. All 0 chooses one.
  vtkSetVector3Macro(Up, double);
  /// Its width and height. A 0 covers the periodic box, or else all supports.
  vtkSetVector2Macro(Size, double);
  /// The points along each, up to 2^28 in all. More are an error.
  vtkSetVector2Macro(Resolution, int);

protected:
  vtkSPHSlice() : vtkSPHResampler("SPH Slice", "vtkImageData") {}
  int RequestDataObject(vtkInformation*, vtkInformationVector**, vtkInformationVector* outputs) override;
  int RequestInformation(vtkInformation*, vtkInformationVector**, vtkInformationVector* outputs) override;
  void Check() const override;
  const char* MemoryRemedy() const override { return "Lower Resolution"; }
  void Resample(const sph::FieldSampler& fields, vtkInformationVector* outputs) override;

private:
  sph::SliceRequest Request() const;

  double Origin[3]{};
  double Normal[3]{};
  double Up[3]{};
  double Size[2]{};
  int Resolution[2]{};
};
