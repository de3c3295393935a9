#include "Filters/vtkSPHLineProfile.h"

#include <vtkCellArray.h>
#include <vtkIdTypeArray.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>

#include <utility>

#include "Core/Analysis/FieldSums.h"
#include "Core/Analysis/LineProfile.h"
#include "Core/Analysis/SliceLattice.h"
#include "Core/Analysis/Thickened.h"
#include "Core/Partition/Share.h"
#include "Input/Arrays.h"
#include "Input/Checks.h"
#include "Input/ParticleSource.h"

vtkStandardNewMacro(vtkSPHLineProfile);

void vtkSPHLineProfile::Compute(vtkDataObject*, const sph::ParticleSource& source,
                                vtkInformationVector* outputs) {
  const sph::Vector from = sph::vectorOf(this->Point1), to = sph::vectorOf(this->Point2);
  const sph::Line line = sph::lineBetween(from, to, this->Resolution);
  const std::optional<sph::Plane>& plane = source.plane();
  const sph::Ranks& ranks = source.ranks();
  sph::FieldSettings settings = source.fieldSettings();
  sph::Box window;
  window.include(from);
  window.include(to);
  if (const std::string cut = sph::warningOfCut(settings, plane, window); !cut.empty()) {
    this->Warn(cut);
  }
  const bool repeats = std::exchange(settings.repeat, false) && settings.periodicBox;
  const sph::Share share(
      sph::thickened(source.particles(), *source.conventions().choice.kernel, source.dimensions()),
      source.bounds(), settings, ranks);
  const sph::Comparison comparison(share.particles(), share.settings());
  this->WarnOfEach(comparison.field().warnings());
  const sph::Line summed =
      plane ? sph::lineBetween(plane->nearestTo(from), plane->nearestTo(to), this->Resolution) : line;
  sph::LineProfile profile = repeats ? comparison.repeatedAlong(summed, source.weightScale())
                                     : comparison.fieldAlong(summed, source.weightScale());
  for (std::vector<double>* values : {&profile.approximation, &profile.directSum, &profile.weight}) {
    ranks.reduce(*values, sph::Reduction::Sum);
  }
  if (ranks.rank() > 0) {
    return;
  }

  vtkNew<vtkPoints> points;
  points->SetDataTypeToDouble();
  const auto count = static_cast<vtkIdType>(line.distances.size());
  sph::allocate(points->GetData(), count, 3);
  vtkNew<vtkIdTypeArray> corners;
  sph::allocate(corners, count);
  for (vtkIdType i = 0; i < count; ++i) {
    const sph::Vector point = line.origin + line.distances[i] * line.direction;
    points->SetPoint(i, point.x, point.y, point.z);
    corners->SetValue(i, i);
  }
  vtkNew<vtkCellArray> cells;
  cells->SetData(count, corners);
  vtkPolyData* output = vtkPolyData::GetData(outputs);
  output->SetPoints(points);
  output->SetLines(cells);
  sph::addArray(output->GetPointData(), "Approximation", profile.approximation);
  sph::addArray(output->GetPointData(), "DirectSum", profile.directSum);
  if (settings.leastWeight > 0 && !profile.weight.empty()) {
    sph::addArray(output->GetPointData(), sph::weightName, profile.weight);
  }
  // ParaView's line chart takes an array of this name as its x axis.
  sph::addArray(output->GetPointData(), "arc_length", line.distances);
  sph::UnitTable units = source.units().table().withoutArrays();
  units.set("Approximation", source.units().field());
  units.set("DirectSum", source.units().field());
  units.set("arc_length", source.units().length());
  sph::addUnits(output, units);
}
