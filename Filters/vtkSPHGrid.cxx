#include "Filters/vtkSPHGrid.h"

#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>

#include "Core/Analysis/GridLayout.h"
#include "Core/Conventions/Sampling.h"
#include "Filters/FieldSampler.h"
#include "Filters/Images.h"
#include "Input/Checks.h"

vtkStandardNewMacro(vtkSPHGrid);

int vtkSPHGrid::RequestInformation(vtkInformation*, vtkInformationVector**, vtkInformationVector* outputs) {
  const auto [x, y, z] = this->Resolution;
  sph::announceImage(outputs->GetInformationObject(0),
                     {sph::cellsBetween(x), sph::cellsBetween(y), sph::cellsBetween(z)});
  return 1;
}

void vtkSPHGrid::Check() const {
  sph::checkResolution({std::begin(this->Resolution), std::end(this->Resolution)});
}

void vtkSPHGrid::Resample(const sph::FieldSampler& fields, vtkInformationVector* outputs) {
  const sph::ParticleSource& source = fields.source();
  sph::Bounds bounds{};
  std::copy_n(this->Bounds, bounds.size(), bounds.begin());
  const sph::GridRequest request{bounds == sph::Bounds{} ? std::nullopt : std::optional(sph::boxOf(bounds)),
                                 {this->Resolution[0], this->Resolution[1], this->Resolution[2]},
                                 this->CellMeans};
  const sph::PointLattice lattice =
      sph::gridLattice(request, source.fieldSettings().periodicBox, source.plane(), [&] {
        return sph::widened(source.bounds(), sph::boundsOf(source.particles(), source.ranks()),
                            sph::vectorOf(this->Proportions));
      });
  if (request.bounds) {
    fields.checkWindow(lattice.bounds());
  }
  fields.fillImage(lattice, outputs);
  sph::SampledMass mass(lattice, source.fieldSettings(), source.plane());
  mass.add(source.particles());
  if (const std::string warning = mass.warning(source.ranks()); !warning.empty()) {
    this->Warn(warning);
  }
}
