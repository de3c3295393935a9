#include "Filters/vtkSPHAccumulation.h"

#include <vtkCellData.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>

#include "Core/Analysis/Accumulation.h"
#include "Filters/Input/ParticleSource.h"
#include "Filters/Output.h"

vtkStandardNewMacro(vtkSPHAccumulation);

int vtkSPHAccumulation::RequestInformation(vtkInformation*, vtkInformationVector**,
                                           vtkInformationVector* outputs) {
  sph::announceImage(outputs->GetInformationObject(0),
                     {this->Resolution[0], this->Resolution[1], this->Resolution[2]});
  return 1;
}

void vtkSPHAccumulation::Compute(vtkDataObject*, sph::ParticleSource& source, vtkInformationVector* outputs) {
  if (this->Settings.normalize) {
    this->Warn("the sums are compared before any division. Switch Normalize off.");
  }
  const sph::Field field(source.take(), source.fieldSettings());
  this->WarnOfEach(field.warnings());
  const sph::Box bounds = sph::boxIfSet("Bounds", this->Bounds)
                              .value_or(field.size() > 0 ? field.bounds() : sph::Box{{0, 0, 0}, {1, 1, 1}});
  const std::array cells{this->Resolution[0], this->Resolution[1], this->Resolution[2]};
  const sph::Accumulations result = sph::compareAccumulations(field, bounds, cells, this->Slices);

  vtkImageData* image = vtkImageData::GetData(outputs);
  sph::layOutImage(image, bounds, cells);
  sph::addArray(image->GetCellData(), "Floats", result.floats);
  sph::addArray(image->GetCellData(), "SlicedFloats", result.slicedFloats);
  sph::addArray(image->GetCellData(), "Integers", result.integers);
}
