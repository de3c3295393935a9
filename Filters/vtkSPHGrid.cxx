#include "Filters/vtkSPHGrid.h"

#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>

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
  const sph::Box supports = source.bounds().empty() ? sph::Box{{}, {1, 1, 1}} : source.bounds();
  const sph::Box box =
      bounds == sph::Bounds{} ? source.fieldSettings().periodicBox.value_or(supports) : sph::boxOf(bounds);
  sph::PointLattice lattice;
  for (int axis = 0; axis < 3; ++axis) {
    const int cells = this->Resolution[axis] - 1;
    const double size = box.size()[axis];
    if (!std::isfinite(size) || size < 0 || (size == 0 && cells > 0)) {
      throw sph::Error(std::string("Bounds has no room for the points along ") + "xyz"[axis] +
                       ". Set it to xmin, xmax, ymin, ymax, zmin, zmax, or that Resolution to 1.");
    }
    lattice.counts[axis] = cells + 1;
    lattice.origin[axis] = cells > 0 ? box.low[axis] : box.centre()[axis];
    lattice.spacing[axis] = size > 0 ? size / std::max(cells, 1) : 1;
  }
  fields.fillImage(lattice, outputs);
}
