#include "Filters/vtkSPHSlice.h"

#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>

#include "Core/Analysis/Axes.h"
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

void vtkSPHSlice::Check() const {
  sph::checkResolution({this->Resolution[0], this->Resolution[1]});
  sph::notNegative("the width in Size", this->Size[0]);
  sph::notNegative("the height in Size", this->Size[1]);
  if (!std::isfinite(sph::length(sph::vectorOf(this->Origin)))) {
    throw sph::Error("Origin is not finite. Set it near the particles.");
  }
}

void vtkSPHSlice::Resample(const sph::FieldSampler& fields, vtkInformationVector* outputs) {
  sph::Plane plane{sph::vectorOf(this->Origin), sph::directionOf("Normal", sph::vectorOf(this->Normal))};
  const sph::Sampler& sampler = fields.summing().sampler;
  if (const std::optional<sph::Plane>& own = sampler.plane()) {
    if (!own->isAcross(plane.normal)) {
      this->Warn("a two-dimensional run has a field only in its own plane, so that is taken. Set Normal to " +
                 sph::roughly(own->normal) + ", or use SPH Line Profile for a cut.");
    }
    plane = {own->nearestTo(plane.origin), (sph::dot(own->normal, plane.normal) < 0 ? -1 : 1) * own->normal};
  }
  const sph::Axes axes{plane.origin, sph::axesAround(plane.normal, sph::vectorOf(this->Up))};
  sph::Box covered;
  if (this->Size[0] == 0 || this->Size[1] == 0) {
    covered = sampler.periodicBox() ? axes.around(*sampler.periodicBox())
                                    : axes.around(sampler.particles(), fields.source().ranks());
  }
  sph::PointLattice lattice{{}, axes.directions};
  sph::Vector corner;
  for (const int side : {0, 1}) {
    const double size = this->Size[side] > 0 ? this->Size[side]
                        : covered.empty()    ? 1
                                             : 2 * std::max(-covered.low[side], covered.high[side]);
    const int cells = this->Resolution[side] - 1;
    lattice.counts[side] = cells + 1;
    lattice.spacing[side] = size / std::max(cells, 1);
    corner[side] = cells > 0 ? -size / 2 : 0;
  }
  lattice.spacing.z = std::min(lattice.spacing.x, lattice.spacing.y);
  lattice.origin = axes.pointAt(corner);
  fields.fillImage(lattice, outputs);
}
