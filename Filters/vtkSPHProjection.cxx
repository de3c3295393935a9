#include "Filters/vtkSPHProjection.h"

#include <vtkCellData.h>
#include <vtkImageData.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>

#include "Core/Analysis/ColumnMap.h"
#include "Filters/Images.h"
#include "Filters/TiltedImage.h"
#include "Input/Arrays.h"
#include "Input/Checks.h"
#include "Input/ParticleSource.h"

vtkStandardNewMacro(vtkSPHProjection);

std::array<int, 3> vtkSPHProjection::ImageAxes() const {
  return this->Axis == "X"   ? std::array{1, 2, 0}
         : this->Axis == "Y" ? std::array{0, 2, 1}
                             : std::array{0, 1, 2};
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
    cells[this->ImageAxes()[side]] = this->Resolution[side];
  }
  sph::announceImage(outputs->GetInformationObject(0), cells);
  return 1;
}

bool vtkSPHProjection::IsWeightedByDensity(vtkDataObject* input, const sph::Ranks& ranks) const {
  if (this->WeightArray != sph::derivedDensity) {
    return false;
  }
  const std::vector<sph::DataBlock> blocks = sph::blocksOf(input);
  const auto hasArray = [](const sph::DataBlock& block) {
    return block.find(sph::derivedDensity).has_value();
  };
  return this->Settings.densityArray == "Auto" ||
         !ranks.any(std::any_of(blocks.begin(), blocks.end(), hasArray));
}

sph::FieldArrays vtkSPHProjection::ArraysToRead(vtkDataObject* input, const sph::Ranks& ranks) {
  sph::FieldArrays arrays = this->Superclass::ArraysToRead(input, ranks);
  arrays.opacity = this->IsWeighted() && !this->IsWeightedByDensity(input, ranks) ? this->WeightArray : "";
  arrays.opacityLabel = "Weight Array";
  return arrays;
}

void vtkSPHProjection::Compute(vtkDataObject*, const sph::ParticleSource& source,
                               vtkInformationVector* outputs) {
  const std::array<int, 3> imageAxes = this->ImageAxes();
  sph::ColumnMapRequest request;
  bool isOblique =
      sph::chosen<bool>("Axis", this->Axis, {{"X", false}, {"Y", false}, {"Z", false}, {"Normal", true}});
  for (int side = 0; side < 3; ++side) {
    request.directions[side] = sph::Axes().directions[imageAxes[side]];
  }
  if (isOblique) {
    request.directions =
        sph::axesAround(sph::directionOf("Normal", sph::vectorOf(this->Normal)), sph::vectorOf(this->Up));
  }
  request.plane = source.plane();
  if (request.plane && !request.plane->isAcross(request.directions[2])) {
    this->Warn("a two-dimensional run can only be projected along its normal, " +
               sph::roughly(request.plane->normal) + ", so that is taken. Set Axis or Normal to it.");
    request.directions = sph::axesAround(request.plane->normal);
    isOblique = true;
  }
  request.resolution = {this->Resolution[0], this->Resolution[1]};
  request.bounds = sph::boxIfSet("Bounds", this->Bounds, request.plane);
  request.weighted = this->IsWeighted();
  request.progress = this->ProgressReporter();
  if (this->Settings.normalize) {
    this->Warn("a column integral is never normalised. Switch Normalize off.");
  }
  request.byDensity = source.arrays().opacity.empty();
  const sph::ParticleSet& particles = source.particles();
  const sph::Axes axes{{}, request.directions};
  request.supports = isOblique ? axes.around(particles, source.ranks()) : axes.around(source.bounds());
  const sph::ColumnMap map = sph::mapColumns(particles, source.fieldSettings(), request);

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
  sph::addArray(image->GetCellData(), "Projection", map.values);
  image->GetCellData()->SetActiveScalars("Projection");
  sph::keepOwnPiece(outputs->GetInformationObject(0));
}
