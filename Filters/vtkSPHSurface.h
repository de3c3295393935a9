#pragma once

#include "Filters/vtkSPHResampler.h"

/// The closed mesh on which the sum of (m / density) W has a level, with outward normals and the normalised
/// fields. That of a two-dimensional run consists of lines. Of several ranks, the first gets all of it.
class VTKSPHVOLUME_EXPORT vtkSPHSurface : public vtkSPHResampler {
public:
  static vtkSPHSurface* New();
  vtkTypeMacro(vtkSPHSurface, vtkSPHResampler);

  /// Above 0. The sum is 1 inside a liquid.
  vtkSetMacro(Level, double);
  /// The side of the cells in which the surface is sought. 0 chooses it.
  vtkSetMacro(CellSize, double);
  ///@{
  /// See sph::shapedForSurface.
  vtkSetMacro(KeepDrops, bool);
  vtkSetMacro(Smoothing, double);
  ///@}

protected:
  vtkSPHSurface() : vtkSPHResampler("SPH Surface", "vtkPolyData") {}
  void Check() const override;
  bool NeedsSample() const override { return true; }
  const char* MemoryRemedy() const override { return "Raise Cell Size"; }
  void Resample(const sph::FieldSampler& fields, vtkInformationVector* outputs) override;

private:
  double Level{};
  double CellSize{};
  bool KeepDrops{};
  double Smoothing{};
};
