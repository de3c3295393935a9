#include "Filters/vtkSPHArraysFilter.h"

void vtkSPHArraysFilter::AddPointArray(const char* name) {
  if (name && *name) {
    this->PointArrays.emplace_back(name);
    this->Modified();
  }
}

void vtkSPHArraysFilter::ClearPointArrays() {
  this->PointArrays.clear();
  this->Modified();
}
