#include "Filters/vtkSPHProjection.h"

#include <vtkCellData.h>
#include <vtkImageData.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>

#include "Core/Analysis/ColumnMap.h"
#include "Filters/Images.h"
#include "Input/Arrays.h"
#include "Input/Checks.h"
#include "Input/ParticleSource.h"

vtkStandardNewMacro(vtkSPHProjection);

std::array<int, 3> vtkSPHProjection::Cells() const {
  const auto [columns, rows] = this->Resolution;
  return this->Axis == "X"   ? std::array{0, columns, rows}
         : this->Axis == "Y" ? std::array{columns, 0, rows}
                             : std::array{columns, rows, 0};
}

int vtkSPHProjection::RequestInformation(vtkInformation*, vtkInformationVector**,
                                         vtkInformationVector* outputs) {
  sph::announceImage(outputs->GetInformationObject(0), this->Cells());
  return 1;
}

void vtkSPHProjection::Compute(vtkDataObject*, sph::ParticleSource& source, vtkInformationVector* outputs) {
  sph::ColumnMapRequest request;
  request.axis = sph::chosen<int>("Axis", this->Axis, {{"X", 0}, {"Y", 1}, {"Z", 2}});
  request.resolution = {this->Resolution[0], this->Resolution[1]};
  request.supports = source.bounds();
  request.bounds = sph::boxIfSet("Bounds", this->Bounds);
  request.progress = [this](double share) {
    if (share >= this->GetProgress() + 0.01) {
      this->UpdateProgress(share);
    }
    return !this->GetAbortExecute();
  };
  if (this->Settings.normalize) {
    this->Warn("a column integral is never normalised. Switch Normalize off.");
  }
  sph::ColumnMap map = sph::mapColumns(source.take(), source.fieldSettings(), request);
  source.ranks().reduce(map.values, sph::Reduction::Sum);

  vtkImageData* image = vtkImageData::GetData(outputs);
  sph::layOutImage(image, map.bounds, this->Cells());
  sph::addArray(image->GetCellData(), "Projection", map.values);
  image->GetCellData()->SetActiveScalars("Projection");
  sph::keepOwnPiece(outputs->GetInformationObject(0));
}
