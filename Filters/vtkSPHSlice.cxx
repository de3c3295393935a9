#include "Filters/vtkSPHSlice.h"

#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>

#include "Filters/FieldSampler.h"
#include "Filters/Images.h"
#include "Filters/TiltedImage.h"
#include "Input/Checks.h"

vtkStandardNewMacro(vtkSPHSlice);

int vtkSPHSlice::RequestDataObject(vtkInformation*, vtkInformationVector**, vtkInformationVector* outputs) {
  sph::provideImage(outputs->GetInformationObject(0), true);
  return 1;
}

int vtkSPHSlice::RequestInformation(vtkInformation*, vtkInformationVector**, vtkInformationVector* outputs) {
  sph::announceImage(outputs->GetInformationObject(0),
                     {sph::cellsBetween(this->Resolution[0]), sph::cellsBetween(this->Resolution[1]), 0});
  return 1;
}

sph::SliceRequest vtkSPHSlice::Request() const {
  return {sph::vectorOf(this->Origin),
          sph::vectorOf(this->Normal),
          sph::vectorOf(this->Up),
          {this->Size[0], this->Size[1]},
          {this->Resolution[0], this->Resolution[1]}};
}

void vtkSPHSlice::Check() const {
  this->Request().check();
}

void vtkSPHSlice::Resample(const sph::FieldSampler& fields, vtkInformationVector* outputs) {
  const sph::ParticleSource& source = fields.source();
  std::vector<std::string> warnings;
  const sph::PointLattice lattice = sph::sliceLattice(
      this->Request(), source.fieldSettings(), source.plane(),
      [&](const sph::Axes& axes) { return axes.around(source.particles(), source.ranks()); }, warnings);
  this->WarnOfEach(warnings);
  fields.fillImage(lattice, outputs);
}
