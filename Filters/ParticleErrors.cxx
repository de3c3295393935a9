#include "Filters/ParticleErrors.h"

#include <vtkCompositeDataIterator.h>
#include <vtkCompositeDataSet.h>
#include <vtkPointData.h>
#include <vtkPointSet.h>

#include <numeric>

#include "Core/Analysis/ErrorEstimate.h"
#include "Core/Parallel.h"
#include "Input/Arrays.h"

namespace sph {
namespace {

constexpr const char* bandArray = "SPHBand";

/// Shares the arrays but no block, so that new arrays do not reach the input.
void copyBlocks(vtkDataObject* input, vtkDataObject* output) {
  auto* from = vtkCompositeDataSet::SafeDownCast(input);
  auto* to = vtkCompositeDataSet::SafeDownCast(output);
  if (!from || !to) {
    output->ShallowCopy(input);
    return;
  }
  to->CopyStructure(from);
  to->GetFieldData()->ShallowCopy(from->GetFieldData());
  const auto block = vtk::TakeSmartPointer(from->NewIterator());
  for (block->InitTraversal(); !block->IsDoneWithTraversal(); block->GoToNextItem()) {
    const auto copy = vtk::TakeSmartPointer(block->GetCurrentDataObject()->NewInstance());
    copy->ShallowCopy(block->GetCurrentDataObject());
    to->SetDataSet(block, copy);
  }
}

/// `values` runs through the points of all blocks.
template <typename Value>
void addToBlocks(vtkDataObject* data, const char* name, const std::vector<Value>& values) {
  auto first = values.begin();
  for (vtkPointSet* block : vtkCompositeDataSet::GetDataSets<vtkPointSet>(data)) {
    addArray(block->GetPointData(), name, std::vector<Value>(first, first + block->GetNumberOfPoints()));
    first += block->GetNumberOfPoints();
  }
}

}  // namespace

void copyWithErrors(vtkDataObject* input, const ParticleSource& source, const Field& field,
                    const Particles& particles, vtkDataObject* output) {
  copyBlocks(input, output);
  std::size_t points = 0;
  for (vtkPointSet* block : vtkCompositeDataSet::GetDataSets<vtkPointSet>(output)) {
    points += block->GetNumberOfPoints();
  }
  std::vector<double> pointOf(points);
  std::iota(pointOf.begin(), pointOf.end(), 0.0);
  if (source.ranks().any(particles.size() < points)) {
    pointOf = source.pointNumbers();
  }

  std::vector<int> bands(points, -1);
  std::vector<double> quantizationErrors(points, missing);
  std::vector<double> combinedErrors(points, missing);
  parallelFor(particles.size(), [&](std::size_t i) {
    const ParticleReport report = reportParticle(field, particles[i]);
    const auto point = static_cast<std::size_t>(pointOf[i]);
    bands[point] = report.band;
    quantizationErrors[point] = report.quantizationError;
    combinedErrors[point] = report.combinedError;
  });
  addToBlocks(output, bandArray, bands);
  addToBlocks(output, "SPHQuantizationError", quantizationErrors);
  addToBlocks(output, "SPHCombinedError", combinedErrors);
}

}  // namespace sph
