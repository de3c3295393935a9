#pragma once

#include "Filters/vtkSPHArraysFilter.h"

/// The particles with the gradients of their scalars, and the divergences and curls of their vectors: see
/// sph::differentiate. A point that is skipped gets values that are not a number.
class VTKSPHVOLUME_EXPORT vtkSPHDerivatives : public vtkSPHArraysFilter {
public:
  static vtkSPHDerivatives* New();
  vtkTypeMacro(vtkSPHDerivatives, vtkSPHArraysFilter);

  /// "Linear" or "Standard". Another name is an error.
  vtkSetStdStringFromCharMacro(Method);

protected:
  vtkSPHDerivatives() : vtkSPHArraysFilter("SPH Derivatives", 0) {}
  const char* MemoryRemedy() const override { return "Choose fewer Point Arrays"; }
  void Execute(vtkInformationVector** inputs, vtkInformationVector* outputs,
               const sph::Ranks& ranks) override;

private:
  std::string Method;
};
