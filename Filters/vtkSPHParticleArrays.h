#pragma once

#include "Filters/vtkSPHFilter.h"

/// The input with the point arrays SmoothingLength, Mass and Density that are in use, stored or estimated,
/// and with the conventions as field data. A point that is skipped gets values that are not a number.
class VTKSPHVOLUME_EXPORT vtkSPHParticleArrays : public vtkSPHFilter {
public:
  static vtkSPHParticleArrays* New();
  vtkTypeMacro(vtkSPHParticleArrays, vtkSPHFilter);

protected:
  vtkSPHParticleArrays() : vtkSPHFilter("SPH Particle Arrays", 0) {}
  void Compute(vtkDataObject* input, const sph::ParticleSource& source,
               vtkInformationVector* outputs) override;
};
