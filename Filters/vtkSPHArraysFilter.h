#pragma once

#include <string>
#include <vector>

#include "Filters/vtkSPHFilter.h"

/// What the filters share that work on a list of the particles' arrays.
class VTKSPHVOLUME_EXPORT vtkSPHArraysFilter : public vtkSPHFilter {
public:
  vtkAbstractTypeMacro(vtkSPHArraysFilter, vtkSPHFilter);

  ///@{
  /// Each filter says what an empty list stands for.
  void AddPointArray(const char* name);
  void ClearPointArrays();
  ///@}

protected:
  vtkSPHArraysFilter(const char* label, const char* outputType) : vtkSPHFilter(label, outputType) {}
  vtkSPHArraysFilter(const char* label, int copiedPort) : vtkSPHFilter(label, copiedPort) {}

  std::vector<std::string> PointArrays;
};
