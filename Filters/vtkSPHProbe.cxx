#include "Filters/vtkSPHProbe.h"

#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
#include <vtkPolyData.h>
#include <vtkStreamingDemandDrivenPipeline.h>

#include "Core/Error.h"
#include "Core/Resample/Scatter.h"
#include "Core/Text.h"
#include "Filters/BlockCopies.h"
#include "Filters/FieldSampler.h"

namespace {

constexpr std::size_t mostPoints = 1 << 26;

void addPointsOf(vtkDataSet* block, std::vector<sph::Vector>& points) {
  const vtkIdType count = block->GetNumberOfPoints();
  if (auto* set = vtkPointSet::SafeDownCast(block); set && count > 0) {
    const std::vector<sph::Numbers> axes = sph::DataBlock(set, 0, nullptr).position();
    for (vtkIdType point = 0; point < count; ++point) {
      points.push_back({axes[0][point], axes[1][point], axes[2][point]});
    }
    return;
  }
  for (vtkIdType point = 0; point < count; ++point) {
    std::array<double, 3> place{};
    block->GetPoint(point, place.data());
    points.push_back({place[0], place[1], place[2]});
  }
}

sph::Fields partOf(const sph::Fields& fields, vtkIdType first, vtkIdType count) {
  sph::Fields parts;
  for (const vtkSmartPointer<vtkDoubleArray>& field : fields) {
    if (count == field->GetNumberOfTuples()) {
      parts.push_back(field);
      continue;
    }
    vtkDoubleArray* part = parts.emplace_back(vtkSmartPointer<vtkDoubleArray>::New());
    part->SetName(field->GetName());
    part->SetNumberOfComponents(field->GetNumberOfComponents());
    part->CopyComponentNames(field);
    part->InsertTuples(0, count, first, field);
  }
  return parts;
}

}  // namespace

vtkStandardNewMacro(vtkSPHProbe);

/// VTK's own errors for a missing input name no cause, so `Check` looks for it.
int vtkSPHProbe::FillInputPortInformation(int port, vtkInformation* information) {
  information->Set(INPUT_IS_OPTIONAL(), port);
  return this->Superclass::FillInputPortInformation(port, information);
}

int vtkSPHProbe::RequestDataObject(vtkInformation* request, vtkInformationVector** inputs,
                                   vtkInformationVector* outputs) {
  this->HasDestination = vtkDataObject::GetData(inputs[1]) != nullptr;
  if (this->HasDestination) {
    return this->Superclass::RequestDataObject(request, inputs, outputs);
  }
  outputs->GetInformationObject(0)->Set(vtkDataObject::DATA_OBJECT(), vtkNew<vtkPolyData>());
  return 1;
}

void vtkSPHProbe::Check() const {
  if (!this->HasDestination) {
    throw sph::Error(
        "it has no Destination, the data set at whose points the fields are summed. Make one, such as a "
        "Plane "
        "or a Line, and choose it with Change Input. For a few sensors, use SPH Gauges.");
  }
}

int vtkSPHProbe::RequestInformation(vtkInformation*, vtkInformationVector** inputs,
                                    vtkInformationVector* outputs) {
  if (!this->HasDestination) {
    return 1;
  }
  using Pipeline = vtkStreamingDemandDrivenPipeline;
  vtkInformation *destination = inputs[1]->GetInformationObject(0),
                 *output = outputs->GetInformationObject(0);
  output->CopyEntry(destination, Pipeline::WHOLE_EXTENT());
  for (vtkInformationDoubleVectorKey* key :
       {vtkDataObject::ORIGIN(), vtkDataObject::SPACING(), vtkDataObject::DIRECTION()}) {
    output->CopyEntry(destination, key);
  }
  return 1;
}

void vtkSPHProbe::Resample(const sph::FieldSampler& fields, vtkInformationVector* outputs) {
  vtkDataObject* output = vtkDataObject::GetData(outputs);
  sph::copyBlocks(this->GetInputDataObject(1, 0), output);
  if (!output->IsA("vtkDataSet") && !output->IsA("vtkCompositeDataSet")) {
    throw sph::Error("Destination has no points. Choose a mesh, or make points of it with Table To Points.");
  }
  const std::vector<vtkDataSet*> blocks = vtkCompositeDataSet::GetDataSets<vtkDataSet>(output);
  vtkIdType own = 0;
  for (vtkDataSet* block : blocks) {
    own += block->GetNumberOfPoints();
  }
  const sph::Ranks& ranks = fields.source().ranks();
  const std::vector<vtkIdType> counts = ranks.allGather(std::vector{own});
  const std::size_t total = std::accumulate(counts.begin(), counts.end(), vtkIdType{0});
  if (total > mostPoints) {
    throw sph::Error("Destination has " + sph::withCommas(total) +
                     " points, which is more than the limit of 2^26. Probe it in parts, or use SPH Grid.");
  }
  std::vector<sph::Vector> points;
  points.reserve(own);
  for (vtkDataSet* block : blocks) {
    addPointsOf(block, points);
  }
  points = ranks.allGather(points);
  const sph::Scatter places(points);
  if (fields.source().fieldSettings().periodicBox) {
    fields.checkWindow(places.bounds());
  }
  const sph::Fields all = fields.at(places, total);
  vtkIdType first = std::accumulate(counts.begin(), counts.begin() + ranks.rank(), vtkIdType{0});
  for (vtkDataSet* block : blocks) {
    fields.addTo(block->GetPointData(), partOf(all, first, block->GetNumberOfPoints()));
    first += block->GetNumberOfPoints();
  }
  fields.addUnitsTo(output);
}
