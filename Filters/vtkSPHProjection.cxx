#include "Filters/vtkSPHProjection.h"

#include <vtkCellData.h>
#include <vtkImageData.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>

#include "Core/Analysis/VelocityMap.h"
#include "Filters/Images.h"
#include "Filters/TiltedImage.h"
#include "Input/Analyses/BodySource.h"
#include "Input/Arrays.h"
#include "Input/Hints.h"
#include "Input/ParticleSource.h"
#include "Input/ProjectionSettings.h"
#include "Input/Provenance.h"

vtkStandardNewMacro(vtkSPHProjection);

sph::ProjectionSettings vtkSPHProjection::Layout() const {
  sph::ProjectionSettings layout{this->Axis,
                                 sph::vectorOf(this->Normal),
                                 sph::vectorOf(this->Up),
                                 {this->Resolution[0], this->Resolution[1]},
                                 {},
                                 sph::vectorOf(this->Origin),
                                 sph::vectorOf(this->Size)};
  std::copy_n(this->Bounds, layout.bounds.size(), layout.bounds.begin());
  return layout;
}

int vtkSPHProjection::RequestDataObject(vtkInformation*, vtkInformationVector**,
                                        vtkInformationVector* outputs) {
  sph::provideImage(outputs->GetInformationObject(0), this->Axis == "Normal");
  return 1;
}

int vtkSPHProjection::RequestInformation(vtkInformation*, vtkInformationVector**,
                                         vtkInformationVector* outputs) {
  std::array<int, 3> cells{};
  for (const int side : {0, 1}) {
    cells[this->Layout().imageAxes()[side]] = this->Resolution[side];
  }
  sph::announceImage(outputs->GetInformationObject(0), cells);
  return 1;
}

bool vtkSPHProjection::IsWeightedByDensity(vtkDataObject* input, const sph::Ranks& ranks) const {
  const std::vector<sph::DataBlock> blocks = sph::blocksOf(input);
  const auto hasArray = [&](const sph::DataBlock& block) {
    return block.find(this->WeightArray).has_value();
  };
  return sph::weightsByDensity(this->WeightArray, this->Settings.densityArray,
                               ranks.any(std::any_of(blocks.begin(), blocks.end(), hasArray)));
}

sph::FieldArrays vtkSPHProjection::ArraysToRead(vtkDataObject* input, const sph::Ranks& ranks) {
  sph::FieldArrays arrays = this->Superclass::ArraysToRead(input, ranks);
  arrays.opacity = this->IsWeighted() && !this->IsWeightedByDensity(input, ranks) ? this->WeightArray : "";
  arrays.opacityLabel = "Weight Array";
  if (sph::mapQuantityNamed(this->Quantity) != sph::MapQuantity::Field && arrays.value.empty()) {
    arrays.value = sph::velocityToMap(sph::arraysOf(sph::inputOf(this), ranks), ranks);
  }
  return arrays;
}

void vtkSPHProjection::Compute(vtkDataObject*, const sph::ParticleSource& source,
                               vtkInformationVector* outputs) {
  const std::array<int, 3> imageAxes = this->Layout().imageAxes();
  std::vector<std::string> warnings;
  sph::ColumnMapRequest request = this->Layout().request(source.plane(), warnings);
  this->WarnOfEach(warnings);
  const sph::MapQuantity quantity = sph::mapQuantityNamed(this->Quantity);
  request.weighted = this->IsWeighted() || quantity != sph::MapQuantity::Field;
  request.progress = this->ProgressReporter();
  if (this->Settings.normalize) {
    this->Warn("a column integral is never normalised. Switch Normalize off.");
  }
  request.byDensity = source.arrays().opacity.empty();
  const sph::ParticleSet& particles = source.particles();
  const sph::Axes axes{{}, request.directions};
  if (sph::needsSupports(source.fieldSettings(), request)) {
    const bool isOblique = this->Axis == "Normal" || !warnings.empty();
    request.supports = isOblique ? axes.around(particles, source.ranks()) : axes.around(source.bounds());
  }
  const auto [unit, factor] = sph::unitOfMap(source.units(), source.arrays().value, request, this->Unit);
  const sph::ColumnMap map =
      sph::mapQuantity(quantity, sph::streamOf(particles, source.ranks()), source.fieldSettings(), request);
  if (!map.warning.empty()) {
    this->Warn(map.warning);
  }

  sph::PointLattice corners{axes.pointAt({map.bounds.low.x, map.bounds.low.y, map.bounds.centre().z})};
  for (int side = 0; side < 3; ++side) {
    corners.axes[imageAxes[side]] = request.directions[side];
  }
  for (const int side : {0, 1}) {
    corners.spacing[imageAxes[side]] = map.bounds.size()[side] / this->Resolution[side];
    corners.counts[imageAxes[side]] = this->Resolution[side] + 1;
  }
  vtkImageData* image = vtkImageData::GetData(outputs);
  sph::layOutImage(image, corners);
  std::transform(map.values.begin(), map.values.end(),
                 sph::addEmptyArray<double>(image->GetCellData(), "Projection", map.values.size()),
                 [by = factor](double value) { return by * value; });
  sph::UnitTable units = source.units().table().withoutArrays();
  units.set("Projection", unit);
  sph::addUnits(image, units);
  image->GetCellData()->SetActiveScalars("Projection");
  sph::keepOwnPiece(outputs->GetInformationObject(0));
}
