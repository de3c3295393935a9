#include "Filters/vtkSPHAccumulation.h"

#include <vtkCellData.h>
#include <vtkImageData.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>

#include "Core/Analysis/Accumulation.h"
#include "Core/Partition/Share.h"
#include "Filters/Images.h"
#include "Input/Arrays.h"
#include "Input/Checks.h"
#include "Input/ParticleSource.h"

vtkStandardNewMacro(vtkSPHAccumulation);

int vtkSPHAccumulation::RequestInformation(vtkInformation*, vtkInformationVector**,
                                           vtkInformationVector* outputs) {
  sph::announceImage(outputs->GetInformationObject(0),
                     {this->Resolution[0], this->Resolution[1], this->Resolution[2]});
  return 1;
}

void vtkSPHAccumulation::Compute(vtkDataObject*, const sph::ParticleSource& source,
                                 vtkInformationVector* outputs) {
  if (source.plane()) {
    throw sph::Error(
        "a two-dimensional run has no rays along which sums accumulate. Use SPH Slice for its field, or set "
        "Dimensions to 3 if the particles are a layer of a three-dimensional run.");
  }
  if (this->Settings.normalize) {
    this->Warn("the sums are compared before any division. Switch Normalize off.");
  }
  // Rounding errors build up along a ray, so no cut may cross one.
  const sph::Ranks& ranks = source.ranks();
  const sph::Share share(source.particles(), source.bounds(), source.fieldSettings(), ranks, 2);
  const sph::Field field(share.particles(), share.settings());
  this->WarnOfEach(field.warnings());
  const sph::Box bounds = sph::boxIfSet("Bounds", this->Bounds).value_or(share.partition().bounds());
  const std::array cells{this->Resolution[0], this->Resolution[1], this->Resolution[2]};
  const sph::Accumulations result = sph::compareAccumulations(field, bounds, cells, this->Slices);

  vtkImageData* image = vtkImageData::GetData(outputs);
  sph::layOutImage(image, bounds, cells);
  const auto add = [&](const char* name, const std::vector<float>& own) {
    std::vector<double> all(own.begin(), own.end());
    ranks.reduce(all, sph::Reduction::Sum);
    sph::addArray(image->GetCellData(), name, std::vector<float>(all.begin(), all.end()));
  };
  add("Floats", result.floats);
  add("SlicedFloats", result.slicedFloats);
  add("Integers", result.integers);
  sph::keepOwnPiece(outputs->GetInformationObject(0));
}
